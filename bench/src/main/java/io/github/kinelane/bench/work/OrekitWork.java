package io.github.kinelane.bench.work;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.Transform;
import org.orekit.time.AbsoluteDate;

/** Orekit, the one peer with velocities and accelerations. Its transforms are immutable, and map parent to local. */
final class OrekitWork {
    private OrekitWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("full/orekit", OrekitWork::compose);
    }

    private static Transform transform(Frame frame) {
        double[] x = frame.get(new double[19]);
        IntFunction<Vector3D> at = k -> new Vector3D(x[k], x[k + 1], x[k + 2]);
        AbsoluteDate date = AbsoluteDate.ARBITRARY_EPOCH;
        return new Transform(
                date,
                new Transform(
                        date,
                        at.apply(0).negate(),
                        at.apply(7).negate(),
                        at.apply(13).negate()),
                new Transform(date, new Rotation(x[3], x[4], x[5], x[6], false), at.apply(10), at.apply(16)));
    }

    private static Frame frame(Transform t) {
        Rotation q = t.getRotation();
        return new Frame()
                .set(Stream.of(
                                t.getTranslation().negate().toArray(),
                                        new double[] {q.getQ0(), q.getQ1(), q.getQ2(), q.getQ3()},
                                t.getVelocity().negate().toArray(),
                                        t.getRotationRate().toArray(),
                                t.getAcceleration().negate().toArray(),
                                        t.getRotationAcceleration().toArray())
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    private static Workload compose(int size) {
        Transform[] children = Data.array(size, Transform[]::new, k -> transform(Data.frame(Data.CHILDREN, k)));
        Transform[] parents = Data.array(size, Transform[]::new, k -> transform(Data.frame(Data.PARENTS, k)));
        Transform[] out = new Transform[size];
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        out[k] = new Transform(AbsoluteDate.ARBITRARY_EPOCH, parents[k], children[k]);
                    }
                },
                k -> Data.matrices(frame(out[k]), Order.ACCELERATION));
    }
}
