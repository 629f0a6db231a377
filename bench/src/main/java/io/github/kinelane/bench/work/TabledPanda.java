package io.github.kinelane.bench.work;

import io.github.kinelane.LinkPoint;

/** The Panda's forward kinematics as most programs have it: a loop over a table of joints, with Java's own sines. */
final class TabledPanda implements PlainPlanner.Arm {
    /** Each joint's origin in the link before, and its twist about x in quarter turns. */
    private static final double[][] JOINTS = {
        {0, 0, 0.333, 0},
        {0, 0, 0, -1},
        {0, -0.316, 0, 1},
        {0.0825, 0, 0, 1},
        {-0.0825, 0.384, 0, -1},
        {0, 0, 0, 1},
        {0.088, 0, 0, 1}
    };

    private final LinkPoint[] spheres = Reach.SPHERES.toArray(new LinkPoint[0]);

    /** The joint that each sphere comes after. */
    private final int[] owners = Reach.SPHERES.stream()
            .mapToInt(sphere -> Integer.parseInt(sphere.link().substring("link".length())) - 1)
            .toArray();

    private final double[] sines = new double[JOINTS.length];
    private final double[] cosines = new double[JOINTS.length];

    @Override
    public void place(double[] angles, double[] points) {
        for (int joint = 0; joint < JOINTS.length; joint++) {
            sines[joint] = Math.sin(angles[joint]);
            cosines[joint] = Math.cos(angles[joint]);
        }
        for (int axis = 0; axis < 3; axis++) {
            placeRow(axis, points);
        }
    }

    /** Follows one row of the links' 3×4 matrices. */
    private void placeRow(int axis, double[] points) {
        double x = axis == 0 ? 1 : 0;
        double y = axis == 1 ? 1 : 0;
        double z = axis == 2 ? 1 : 0;
        double p = 0;
        int sphere = 0;
        for (int joint = 0; joint < JOINTS.length; joint++) {
            double[] row = JOINTS[joint];
            p += x * row[0] + y * row[1] + z * row[2];
            double twisted = row[3] == 0 ? y : row[3] * z;
            z = row[3] == 0 ? z : -row[3] * y;
            y = cosines[joint] * twisted - sines[joint] * x;
            x = cosines[joint] * x + sines[joint] * twisted;
            for (; sphere < spheres.length && owners[sphere] == joint; sphere++) {
                points[3 * sphere + axis] =
                        p + x * spheres[sphere].x() + y * spheres[sphere].y() + z * spheres[sphere].z();
            }
        }
        points[3 * sphere + axis] = p + PlainPanda.FLANGE * z;
    }
}
