package io.github.kinelane.bench.work;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.bench.generated.TransformKernels;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.formulas.comparison.Representation;
import io.github.kinelane.formulas.comparison.TransformFormulas;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Funda and Paul's operations for each representation, all from one generator and in one memory layout. */
public final class ComparisonWork {
    /** The lengths of the chains. */
    public static final List<Integer> LINKS = List.of(6, 30);

    /** A larger batch takes several calls, each on the next window of it, so that a turn stays short. */
    static final int WINDOW = 1 << 13;

    /** So many chains go from root to tip together, and their frames stay in the first-level cache meanwhile. */
    private static final int TILE = 64;

    /** Larger batches repeat their items, which are slow to make. */
    private static final int DISTINCT = 256;

    /** The operations. */
    public enum Operation {
        POINT("Point transform"),
        COMPOSE("Composition"),
        INVERT("Inverse");

        public final String title;

        Operation(String title) {
            this.title = title;
        }
    }

    /** How frames are stored and composed in one form, and how they are put in the terms that all forms share. */
    private record Algebra(
            String title,
            String name,
            int width,
            Function<Catalogue, Formula> formula,
            Function<Frame, double[]> store,
            Composer composer,
            UnaryOperator<double[]> common) {}

    private interface Composer {
        Call compose(Lanes child, Lanes parent, Lanes out);
    }

    private ComparisonWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        List<Form> forms = new ArrayList<>(manyPoints());
        forms.addAll(rates(Order.VELOCITY));
        forms.addAll(rates(Order.ACCELERATION));
        for (boolean normalised : List.of(false, true)) {
            Arrays.stream(Operation.values()).forEach(operation -> forms.addAll(poses(operation, normalised)));
            LINKS.forEach(links -> forms.addAll(chains(links, false, normalised)));
            LINKS.forEach(links -> forms.addAll(chains(links, true, normalised)));
        }
        for (Form form : forms) {
            for (Mode mode : List.of(Mode.SCALAR, Mode.VECTOR)) {
                all.put(form.workload(mode), size -> form.maker().make(mode, size));
            }
        }
    }

    public static List<Form> poses(Operation operation, boolean normalised) {
        String job = operation.name().toLowerCase(Locale.ROOT);
        return Arrays.stream(Representation.values())
                .map(form -> new Form(
                        form.title,
                        job + "/" + form + (normalised ? "-normalised" : ""),
                        switch (operation) {
                            case POINT -> form.lanes + 6;
                            case COMPOSE -> 3 * form.lanes;
                            case INVERT -> 2 * form.lanes;
                        },
                        formulas -> formulas.formula(job, form, upkeep(normalised)),
                        (mode, size) -> pose(operation, form, normalised, mode, size)))
                .toList();
    }

    public static List<Form> rates(Order order) {
        return Stream.of(derivatives(order), twists(order, false), frames(order, false))
                .map(form -> new Form(
                        form.title,
                        (order == Order.VELOCITY ? "velocity/" : "full/") + form.name,
                        3 * form.width,
                        form.formula,
                        (mode, size) -> composition(form, mode, size)))
                .toList();
    }

    /** One frame moves many points, and is kept in its own form throughout. */
    public static List<Form> manyPoints() {
        return Arrays.stream(Representation.values())
                .map(form -> new Form(
                        form.title,
                        "points/" + form,
                        6,
                        formulas -> formulas.formula("manyPoints", form),
                        (mode, size) -> manyPoints(form, mode, size)))
                .toList();
    }

    /** An item is a chain, of which only the tip's frame is kept. */
    public static List<Form> chains(int links, boolean withRates, boolean normalised) {
        Stream<Algebra> forms = withRates
                ? Stream.of(twists(Order.ACCELERATION, normalised), frames(Order.ACCELERATION, normalised))
                : Arrays.stream(Representation.values()).map(form -> poses(form, normalised));
        return forms.map(form -> new Form(
                        form.title,
                        (withRates ? "moving-chain" : "chain") + links + "/" + form.name
                                + (normalised ? "-normalised" : ""),
                        (links + 1) * form.width,
                        form.formula,
                        (mode, size) -> chain(form, links, mode, size)))
                .toList();
    }

    private static TransformFormulas.Upkeep upkeep(boolean normalised) {
        return normalised ? TransformFormulas.Upkeep.NORMALISED : TransformFormulas.Upkeep.NONE;
    }

    /** The formulas' own constant for an order. */
    private static Enum<?> symbolic(Order order) {
        return io.github.kinelane.formulas.frame.Order.valueOf(order.name());
    }

    public static Call compose(Representation form, boolean normalised, Lanes child, Lanes parent, Lanes out) {
        return TransformKernels.compose(new Call(), form, upkeep(normalised), child, parent, out);
    }

    private static Algebra poses(Representation form, boolean normalised) {
        return new Algebra(
                form.title,
                form.name(),
                form.lanes,
                formulas -> formulas.formula("compose", form, upkeep(normalised)),
                frame -> store(form, frame),
                (child, parent, out) -> compose(form, normalised, child, parent, out),
                stored -> columns(form, stored));
    }

    private static Algebra derivatives(Order order) {
        return new Algebra(
                order == Order.VELOCITY ? "3×4 HT and its derivative" : "3×4 HT and two derivatives",
                "matrix_ht",
                12 * (order.derivatives() + 1),
                formulas -> formulas.formula("composeRates", symbolic(order)),
                frame -> Data.matrices(frame, order),
                (child, parent, out) -> TransformKernels.composeRates(new Call(), order, child, parent, out),
                matrices -> matrices);
    }

    private static Algebra twists(Order order, boolean normalised) {
        return new Algebra(
                "3×4 HT" + withRates(order),
                "twist_ht",
                12 + 6 * order.derivatives(),
                formulas -> formulas.formula("composeTwists", symbolic(order), upkeep(normalised)),
                frame -> storeTwists(frame, order),
                (child, parent, out) ->
                        TransformKernels.composeTwists(new Call(), order, upkeep(normalised), child, parent, out),
                stored -> Data.matrices(loadTwists(Arrays.copyOf(stored, 24)), order));
    }

    private static Algebra frames(Order order, boolean normalised) {
        return new Algebra(
                "Q/V" + withRates(order),
                Representation.QUATERNION_VECTOR.name(),
                order.frameWidth(),
                formulas -> formulas.formula("composeFrames", symbolic(order), upkeep(normalised)),
                frame -> Arrays.copyOf(frame.get(new double[19]), order.frameWidth()),
                (child, parent, out) ->
                        TransformKernels.composeFrames(new Call(), order, upkeep(normalised), child, parent, out),
                stored -> Data.matrices(new Frame().set(stored), order));
    }

    private static String withRates(Order order) {
        return order == Order.VELOCITY ? " with v, ω" : " with v, ω, a, α";
    }

    public static double[] store(Representation form, Frame pose) {
        return form == Representation.QUATERNION_VECTOR
                ? Arrays.copyOf(pose.get(new double[19]), 7)
                : Arrays.copyOfRange(Data.columns(pose), 12 - form.lanes, 12);
    }

    /** The columns n, o, a and p of the map that the stored numbers apply to points, however far they have drifted. */
    public static double[] columns(Representation form, double[] stored) {
        Lanes transform = lanes(4, k -> stored);
        Lanes points = lanes(4, k -> new double[] {k == 0 ? 1 : 0, k == 1 ? 1 : 0, k == 2 ? 1 : 0});
        int position = form == Representation.QUATERNION_VECTOR ? 0 : form.lanes - 3;
        IntStream.range(0, 9).forEach(k -> transform.set(position + k % 3, k / 3, 0));
        Dispatcher.SCALAR.run(TransformKernels.point(new Call(), form, upkeep(false), points, transform, points), 0, 4);
        return IntStream.range(0, 12).mapToDouble(k -> points.get(k % 3, k / 3)).toArray();
    }

    private static Lanes lanes(int size, IntFunction<double[]> item) {
        double[][] items = Data.array(Math.min(size, DISTINCT), double[][]::new, item);
        Lanes lanes = Lanes.allocate(size, items[0].length, false);
        for (int k = 0; k < size; k++) {
            lanes.setItem(k, items[k % DISTINCT], lanes.width);
        }
        return lanes;
    }

    private static Lanes frames(Algebra form, int stream, int size) {
        return lanes(size, k -> form.store.apply(Data.frame(stream, k)));
    }

    private static IntFunction<double[]> results(Lanes out, UnaryOperator<double[]> common) {
        return k -> common.apply(IntStream.range(0, out.width)
                .mapToDouble(lane -> out.get(lane, k))
                .toArray());
    }

    private static Workload run(Call call, Lanes out, Mode mode, UnaryOperator<double[]> common) {
        Dispatcher dispatcher = new Dispatcher(mode, null);
        int window = Math.min(out.size, WINDOW);
        int[] next = {0};
        return new Workload(
                () -> {
                    int from = next[0];
                    dispatcher.run(call, from, from + window);
                    next[0] = from + 2 * window > out.size ? 0 : from + window;
                },
                results(out, common));
    }

    private static Workload pose(Operation operation, Representation form, boolean normalised, Mode mode, int size) {
        Algebra poses = poses(form, normalised);
        if (operation == Operation.COMPOSE) {
            return composition(poses, mode, size);
        }
        Lanes transforms = frames(poses, Data.CHILDREN, size);
        if (operation == Operation.POINT) {
            Lanes out = Lanes.allocate(size, 3, false);
            Call call = TransformKernels.point(
                    new Call(), form, upkeep(normalised), lanes(size, Data::point), transforms, out);
            return run(call, out, mode, point -> point);
        }
        Lanes out = Lanes.allocate(size, form.lanes, false);
        return run(
                TransformKernels.invert(new Call(), form, upkeep(normalised), transforms, out),
                out,
                mode,
                poses.common);
    }

    private static Workload composition(Algebra form, Mode mode, int size) {
        Lanes out = Lanes.allocate(size, form.width, false);
        return run(
                form.composer.compose(frames(form, Data.CHILDREN, size), frames(form, Data.PARENTS, size), out),
                out,
                mode,
                form.common);
    }

    private static Workload chain(Algebra form, int links, Mode mode, int size) {
        Dispatcher dispatcher = new Dispatcher(mode, null);
        Lanes tips = Lanes.allocate(size, form.width, false);
        Lanes roots = frames(form, Data.LINKS, size);
        Call[] steps = IntStream.range(1, links)
                .mapToObj(link ->
                        form.composer.compose(frames(form, Data.LINKS + link, size), link == 1 ? roots : tips, tips))
                .toArray(Call[]::new);
        return new Workload(
                () -> {
                    try (Workspace space = dispatcher.open()) {
                        for (int from = 0; from < size; from += TILE) {
                            for (Call step : steps) {
                                space.run(step, from, Math.min(size, from + TILE));
                            }
                        }
                    }
                },
                results(tips, form.common));
    }

    private static double[] storeTwists(Frame frame, Order order) {
        return Stream.of(
                        Data.columns(frame),
                        frame.getVelocity(new double[3]),
                        frame.getAngularVelocity(Basis.PARENT, new double[3]),
                        frame.getAcceleration(new double[3]),
                        frame.getAngularAcceleration(Basis.PARENT, new double[3]))
                .limit(1L + 2L * order.derivatives())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static Frame loadTwists(double[] s) {
        return new Frame()
                .setMatrixRowMajor(new double[] {
                    s[0], s[3], s[6], s[9], s[1], s[4], s[7], s[10], s[2], s[5], s[8], s[11], 0, 0, 0, 1
                })
                .setVelocity(s[12], s[13], s[14])
                .setAngularVelocity(Basis.PARENT, s[15], s[16], s[17])
                .setAcceleration(s[18], s[19], s[20])
                .setAngularAcceleration(Basis.PARENT, s[21], s[22], s[23]);
    }

    private static Workload manyPoints(Representation form, Mode mode, int size) {
        double[] transform = Arrays.copyOf(store(form, Data.pose(Data.PARENTS, 0)), 12);
        Lanes out = Lanes.allocate(size, 3, false);
        return run(
                TransformKernels.manyPoints(new Call(), form, lanes(size, Data::point), transform, out),
                out,
                mode,
                point -> point);
    }
}
