package io.github.kinelane.bench.work;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import us.ihmc.euclid.transform.RigidBodyTransform;
import us.ihmc.euclid.tuple3D.Point3D;
import us.ihmc.euclid.tuple3D.Vector3D;
import us.ihmc.euclid.tuple4D.Quaternion;

/** IHMC Euclid, with its mutable transforms used in place. */
final class EuclidWork {
    private EuclidWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("compose/euclid", EuclidWork::compose);
        all.put("invert/euclid", EuclidWork::invert);
        all.put("points/euclid", EuclidWork::points);
    }

    private static RigidBodyTransform[] transforms(int stream, int size) {
        return Data.array(size, RigidBodyTransform[]::new, k -> {
            double[] x = Data.pose(stream, k).get(new double[7]);
            return new RigidBodyTransform(new Quaternion(x[4], x[5], x[6], x[3]), new Vector3D(x[0], x[1], x[2]));
        });
    }

    private static IntFunction<double[]> columns(RigidBodyTransform[] transforms) {
        return item -> IntStream.range(0, 12)
                .mapToDouble(k -> transforms[item].getElement(k % 3, k / 3))
                .toArray();
    }

    private static Workload compose(int size) {
        RigidBodyTransform[] children = transforms(Data.CHILDREN, size);
        RigidBodyTransform[] parents = transforms(Data.PARENTS, size);
        RigidBodyTransform[] out = Data.array(size, RigidBodyTransform[]::new, k -> new RigidBodyTransform());
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        out[k].set(parents[k]);
                        out[k].multiply(children[k]);
                    }
                },
                columns(out));
    }

    private static Workload invert(int size) {
        RigidBodyTransform[] transforms = transforms(Data.CHILDREN, size);
        RigidBodyTransform[] out = Data.array(size, RigidBodyTransform[]::new, k -> new RigidBodyTransform());
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        out[k].setAndInvert(transforms[k]);
                    }
                },
                columns(out));
    }

    private static Workload points(int size) {
        RigidBodyTransform transform = transforms(Data.PARENTS, 1)[0];
        Point3D[] points = Data.array(size, Point3D[]::new, k -> new Point3D(Data.point(k)));
        Point3D[] out = Data.array(size, Point3D[]::new, k -> new Point3D());
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        transform.transform(points[k], out[k]);
                    }
                },
                k -> new double[] {out[k].getX(), out[k].getY(), out[k].getZ()});
    }
}
