package io.github.kinelane.bench.work;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.formulas.comparison.Representation;
import io.github.kinelane.formulas.comparison.TransformFormulas;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Kernel;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Funda and Paul's operations for each representation, all from one generator and in one memory layout. */
public final class ComparisonWork {
    /** The operations, with their names in the formula catalogue. */
    public enum Operation {
        POINT("Point transform", TransformKernels.POINT),
        COMPOSE("Composition", TransformKernels.COMPOSE),
        INVERT("Inverse", TransformKernels.INVERT);

        public final String title;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Kernel> kernels;

        Operation(String title, List<Kernel> kernels) {
            this.title = title;
            this.kernels = kernels;
        }

        public Kernel kernel(Representation form, boolean normalised) {
            return kernels.get(TransformFormulas.variant(form, normalised));
        }
    }

    private ComparisonWork() {}

    public static String name(Operation operation, Representation form, boolean normalised, Mode mode) {
        return (operation + "/" + form + (normalised ? "-normalised-" : "-") + mode).toLowerCase(Locale.ROOT);
    }

    /** The name of the matrix path's composition with rates. */
    public static String name(Order order, Mode mode) {
        return (order == Order.VELOCITY ? "velocity" : "full") + "/matrix_ht-"
                + mode.name().toLowerCase(Locale.ROOT);
    }

    static void register(Map<String, IntFunction<Workload>> all) {
        for (Mode mode : List.of(Mode.SCALAR, Mode.VECTOR)) {
            for (Operation operation : Operation.values()) {
                for (Representation form : Representation.values()) {
                    all.put(name(operation, form, false, mode), size -> pose(operation, form, false, mode, size));
                    all.put(name(operation, form, true, mode), size -> pose(operation, form, true, mode, size));
                }
            }
            all.put(name(Order.VELOCITY, mode), size -> rates(Order.VELOCITY, mode, size));
            all.put(name(Order.ACCELERATION, mode), size -> rates(Order.ACCELERATION, mode, size));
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
        Call.to(Operation.POINT.kernel(form, false))
                .with(transform)
                .with(points)
                .with(points)
                .run(Mode.SCALAR, 0, 4);
        return IntStream.range(0, 12).mapToDouble(k -> points.get(k % 3, k / 3)).toArray();
    }

    private static Lanes lanes(int size, IntFunction<double[]> item) {
        int width = item.apply(0).length;
        Lanes lanes = Lanes.allocate(size, width, false);
        IntStream.range(0, size).forEach(k -> lanes.setItem(k, item.apply(k), width));
        return lanes;
    }

    private static Workload run(Call call, int width, Mode mode, int size, UnaryOperator<double[]> common) {
        Lanes out = Lanes.allocate(size, width, false);
        call.with(out);
        return new Workload(
                () -> call.run(mode, 0, size),
                k -> common.apply(IntStream.range(0, width)
                        .mapToDouble(lane -> out.get(lane, k))
                        .toArray()));
    }

    private static Workload pose(Operation operation, Representation form, boolean normalised, Mode mode, int size) {
        Call call = Call.to(operation.kernel(form, normalised))
                .with(lanes(size, k -> store(form, Data.pose(Data.CHILDREN, k))));
        if (operation == Operation.POINT) {
            return run(call.with(lanes(size, Data::point)), 3, mode, size, point -> point);
        }
        if (operation == Operation.COMPOSE) {
            call.with(lanes(size, k -> store(form, Data.pose(Data.PARENTS, k))));
        }
        return run(call, form.lanes, mode, size, stored -> columns(form, stored));
    }

    private static Workload rates(Order order, Mode mode, int size) {
        Call call = Call.to(TransformKernels.COMPOSE_RATES.get(order.ordinal() - 1))
                .with(lanes(size, k -> Data.matrices(Data.frame(Data.CHILDREN, k), order)))
                .with(lanes(size, k -> Data.matrices(Data.frame(Data.PARENTS, k), order)));
        return run(call, 12 * (order.ordinal() + 1), mode, size, matrices -> matrices);
    }
}
