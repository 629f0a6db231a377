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
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Funda and Paul's operations for each representation, all from one generator and in one memory layout. */
public final class ComparisonWork {
    /** The operations. */
    public enum Operation {
        POINT("Point transform"),
        COMPOSE("Composition"),
        INVERT("Inverse");

        public final String title;

        Operation(String title) {
            this.title = title;
        }

        public Formula formula(Catalogue transforms, Representation form, boolean normalised) {
            return transforms.formula(name().toLowerCase(Locale.ROOT), form, upkeep(normalised));
        }
    }

    private ComparisonWork() {}

    private static TransformFormulas.Upkeep upkeep(boolean normalised) {
        return normalised ? TransformFormulas.Upkeep.NORMALISED : TransformFormulas.Upkeep.NONE;
    }

    public static Call compose(Representation form, boolean normalised, Lanes child, Lanes parent, Lanes out) {
        return TransformKernels.compose(new Call(), form, upkeep(normalised), child, parent, out);
    }

    public static String name(Operation operation, Representation form, boolean normalised, Mode mode) {
        return (operation + "/" + form + (normalised ? "-normalised-" : "-") + mode).toLowerCase(Locale.ROOT);
    }

    /** The name of the matrix path's composition with rates. */
    public static String name(Order order, Mode mode) {
        return (order == Order.VELOCITY ? "velocity" : "full") + "/matrix_ht-"
                + mode.name().toLowerCase(Locale.ROOT);
    }

    /** The name of the composition of R and p with v, ω, a and α. */
    public static String twistName(Order order, Mode mode) {
        return name(order, mode).replace("matrix_ht", "twist_ht");
    }

    /** The name of one frame moving many points, with the frame kept in its own form throughout. */
    public static String manyPointsName(Representation form, Mode mode) {
        return ("points/" + form + "-" + mode).toLowerCase(Locale.ROOT);
    }

    static void register(Map<String, IntFunction<Workload>> all) {
        for (Mode mode : List.of(Mode.SCALAR, Mode.VECTOR)) {
            for (Operation operation : Operation.values()) {
                for (Representation form : Representation.values()) {
                    all.put(name(operation, form, false, mode), size -> pose(operation, form, false, mode, size));
                    all.put(name(operation, form, true, mode), size -> pose(operation, form, true, mode, size));
                }
            }
            for (Order order : List.of(Order.VELOCITY, Order.ACCELERATION)) {
                all.put(name(order, mode), size -> rates(order, mode, size));
                all.put(twistName(order, mode), size -> twists(order, mode, size));
            }
            for (Representation form : Representation.values()) {
                all.put(manyPointsName(form, mode), size -> manyPoints(form, mode, size));
            }
        }
    }

    public static double[] store(Representation form, Frame pose) {
        return form == Representation.QUATERNION_VECTOR
                ? pose.get(new double[7])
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
        int width = item.apply(0).length;
        Lanes lanes = Lanes.allocate(size, width, false);
        IntStream.range(0, size).forEach(k -> lanes.setItem(k, item.apply(k), width));
        return lanes;
    }

    private static Workload run(Call call, Lanes out, Mode mode, int size, UnaryOperator<double[]> common) {
        Dispatcher dispatcher = new Dispatcher(mode, null);
        return new Workload(
                () -> dispatcher.run(call, 0, size),
                k -> common.apply(IntStream.range(0, out.width)
                        .mapToDouble(lane -> out.get(lane, k))
                        .toArray()));
    }

    private static Workload pose(Operation operation, Representation form, boolean normalised, Mode mode, int size) {
        Lanes transforms = lanes(size, k -> store(form, Data.pose(Data.CHILDREN, k)));
        if (operation == Operation.POINT) {
            Lanes points = lanes(size, Data::point);
            Lanes out = Lanes.allocate(size, 3, false);
            return run(
                    TransformKernels.point(new Call(), form, upkeep(normalised), points, transforms, out),
                    out,
                    mode,
                    size,
                    point -> point);
        }
        Lanes parents = lanes(size, k -> store(form, Data.pose(Data.PARENTS, k)));
        Lanes out = Lanes.allocate(size, form.lanes, false);
        Call call = operation == Operation.COMPOSE
                ? compose(form, normalised, transforms, parents, out)
                : TransformKernels.invert(new Call(), form, upkeep(normalised), transforms, out);
        return run(call, out, mode, size, stored -> columns(form, stored));
    }

    private static Workload rates(Order order, Mode mode, int size) {
        Lanes child = lanes(size, k -> Data.matrices(Data.frame(Data.CHILDREN, k), order));
        Lanes parent = lanes(size, k -> Data.matrices(Data.frame(Data.PARENTS, k), order));
        Lanes out = Lanes.allocate(size, child.width, false);
        return run(
                TransformKernels.composeRates(new Call(), order, child, parent, out),
                out,
                mode,
                size,
                matrices -> matrices);
    }

    private static Workload twists(Order order, Mode mode, int size) {
        Lanes child = lanes(size, k -> storeTwists(Data.frame(Data.CHILDREN, k), order));
        Lanes parent = lanes(size, k -> storeTwists(Data.frame(Data.PARENTS, k), order));
        Lanes out = Lanes.allocate(size, child.width, false);
        return run(
                TransformKernels.composeTwists(new Call(), order, child, parent, out),
                out,
                mode,
                size,
                stored -> Data.matrices(loadTwists(Arrays.copyOf(stored, 24)), order));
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
                size,
                point -> point);
    }
}
