package io.github.kinelane.tests;

import io.github.kinelane.Backend;
import io.github.kinelane.Basis;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** Like {@link ResultBits}, for the views and formulas of the second release. */
final class FormulaBits {
    private static final int SIZE = 40;

    private final Kinelane engine = Kinelane.builder().backend(Backend.SCALAR).build();
    private final Random random = new Random(12);
    private final List<String> lines = new ArrayList<>();
    private final FramePool bodies;
    private final PointPool out;
    private final int[] indices = random.ints(SIZE, 0, SIZE).toArray();

    private FormulaBits(Precision precision) {
        bodies = FramePool.allocate(SIZE, Order.ACCELERATION, precision);
        bodies.copyFrom(random.doubles(19 * SIZE, -1.5, 1.5).toArray(), 0, 0, SIZE);
        out = PointPool.allocate(SIZE, Order.POSE, precision);
    }

    public static void main(String[] args) {
        lines().forEach(System.out::println);
    }

    static List<String> lines() {
        List<String> all = new ArrayList<>();
        for (Precision precision : Precision.values()) {
            FormulaBits bits = new FormulaBits(precision);
            bits.formulas();
            bits.views();
            all.addAll(bits.lines);
        }
        return all;
    }

    private void note(String name, Pool pool) {
        double[] all = new double[pool.size() * pool.width()];
        pool.copyTo(all, 0, 0, pool.size());
        lines.add(name + " " + pool.precision() + " " + Integer.toHexString(Arrays.hashCode(all)));
    }

    private void formula(String name, Function<Formula, Vec3> definition) {
        Kernels.compile(f -> {
                    f.frames("others");
                    f.write("out", definition.apply(f));
                })
                .bind()
                .set("bodies", bodies)
                .set("others", bodies.at(indices))
                .set("out", out)
                .run(engine);
        note(name, out);
    }

    private void formulas() {
        formula(
                "algebra",
                f -> f.frames("bodies").relative(f.frames("others")).invert().acceleration());
        formula("rotationVector", f -> f.frames("bodies").rotation().rotationVector());
        formula("trigonometry", f -> {
            Vec3 r = f.frames("bodies").position();
            return Vec3.of(r.x().sin(), r.y().cos(), Scalar.atan2(r.y(), r.z()));
        });
        formula("logarithms", f -> {
            Vec3 r = f.frames("bodies").position();
            return Vec3.of(r.x().exp(), r.norm().log(), r.z().max(0).min(r.y()));
        });
    }

    private void views() {
        engine.pointsToParent(bodies.at(indices), bodies.part(Part.ANGULAR_VELOCITY, Basis.PARENT), out);
        note("at", out);
        bodies.part(Part.ACCELERATION).scatterAdd(out, indices, SIZE);
        note("scatterAdd", bodies);
    }
}
