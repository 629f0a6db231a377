package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.PlainWork.DAMPING;
import static io.github.kinelane.bench.work.PlainWork.STIFFNESS;
import static java.lang.Math.fma;

import io.github.kinelane.FramePool;
import io.github.kinelane.Indices;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.MovingFrame;
import io.github.kinelane.custom.Row;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Vec3;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** Damped springs between random pairs of bodies, with as many pairs as bodies. Each adds its pull to both ends. */
final class PairWork {
    private final int[] first;
    private final int[] second;

    private PairWork(int size) {
        SplittableRandom random = new SplittableRandom(9);
        first = new int[size];
        second = new int[size];
        for (int k = 0; k < size; k++) {
            first[k] = random.nextInt(size);
            second[k] = (first[k] + random.nextInt(1, size)) % size;
        }
    }

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("pairs/kinelane", size -> new PairWork(size).inRows());
        all.put("pairs/kinelane-pool", size -> new PairWork(size).inPool());
        all.put("pairs/plain", size -> {
            PairWork pairs = new PairWork(size);
            double[] bodies = PlainWork.bodies(size);
            return new Workload(() -> pairs.pull(bodies), Data.items(bodies, 19));
        });
    }

    private Workload inRows() {
        int size = first.length;
        Kinelane engine = Engines.vectors(1);
        double[] bodies = PlainWork.bodies(size);
        Binding springs = Kernels.compile(f -> {
                    Row one = f.row("ones", 19);
                    Row other = f.row("others", 19);
                    Vec3 pull = pull(
                            other.vector(0).minus(one.vector(0)),
                            other.vector(7).minus(one.vector(7)));
                    f.add("onOnes", pull);
                    f.add("onOthers", pull.negate());
                })
                .bind();
        PointPool accelerations = PointPool.wrap(bodies, 13, 19, size);
        Indices ones = Indices.of(first, size, size);
        Indices others = Indices.of(second, size, size);
        springs.set("ones", bodies, ones)
                .set("others", bodies, others)
                .set("onOnes", accelerations.at(ones))
                .set("onOthers", accelerations.at(others));
        return new Workload(() -> springs.run(engine), Data.items(bodies, 19));
    }

    private Workload inPool() {
        int size = first.length;
        Kinelane engine = Engines.vectors(1);
        FramePool bodies = FramePool.allocate(size);
        bodies.copyFrom(PlainWork.bodies(size), 0, 0, size);
        FramePool ones = bodies.at(Indices.of(first, size, size));
        FramePool others = bodies.at(Indices.of(second, size, size));
        Binding springs = Kernels.compile(f -> {
                    MovingFrame one = f.frames("ones");
                    MovingFrame other = f.frames("others");
                    Vec3 pull = pull(
                            other.position().minus(one.position()),
                            other.velocity().minus(one.velocity()));
                    f.add("onOnes", pull);
                    f.add("onOthers", pull.negate());
                })
                .bind()
                .set("ones", ones)
                .set("others", others)
                .set("onOnes", ones.part(Part.ACCELERATION))
                .set("onOthers", others.part(Part.ACCELERATION));
        return new Workload(() -> springs.run(engine), k -> bodies.get(k, new double[19]));
    }

    private static Vec3 pull(Vec3 line, Vec3 velocity) {
        Scalar inverse = Scalar.of(1).over(line.norm());
        return line.times(velocity.dot(line)
                .times(DAMPING)
                .times(inverse)
                .minus(STIFFNESS)
                .times(inverse)
                .plus(STIFFNESS));
    }

    private void pull(double[] b) {
        for (int k = 0; k < first.length; k++) {
            int one = 19 * first[k];
            int other = 19 * second[k];
            double x = b[other] - b[one];
            double y = b[other + 1] - b[one + 1];
            double z = b[other + 2] - b[one + 2];
            double inverse = 1 / Math.sqrt(fma(x, x, fma(y, y, z * z)));
            double parting = fma(
                    b[other + 7] - b[one + 7], x, fma(b[other + 8] - b[one + 8], y, (b[other + 9] - b[one + 9]) * z));
            double pull = fma(fma(parting * DAMPING, inverse, -STIFFNESS), inverse, STIFFNESS);
            b[one + 13] = fma(pull, x, b[one + 13]);
            b[one + 14] = fma(pull, y, b[one + 14]);
            b[one + 15] = fma(pull, z, b[one + 15]);
            b[other + 13] = fma(-pull, x, b[other + 13]);
            b[other + 14] = fma(-pull, y, b[other + 14]);
            b[other + 15] = fma(-pull, z, b[other + 15]);
        }
    }
}
