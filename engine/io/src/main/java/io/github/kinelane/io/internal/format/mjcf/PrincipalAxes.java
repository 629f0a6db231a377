package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.Frame;
import io.github.kinelane.LinkMass;
import java.util.Arrays;

/**
 * A mass as MuJoCo keeps it: with three moments, along axes of its own.
 *
 * @param axes the pose of those axes, at the centre of mass
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PrincipalAxes(double kilograms, double[] moments, Frame axes) {
    /**
     * MuJoCo stops at this, with up to a millionth of a radian left. Its efforts match only if this stops there too.
     */
    private static final double TOLERANCE = 1e-12;

    private static final int MOST_TURNS = 500;

    static PrincipalAxes of(LinkMass mass) {
        // Each of Jacobi's turns removes the largest product of inertia.
        Frame turned = new Frame();
        double[] i = mass.inertia();
        for (int step = 0; step < MOST_TURNS; step++) {
            int axis = Math.abs(i[1]) > Math.max(Math.abs(i[2]), Math.abs(i[5]))
                    ? 2
                    : Math.abs(i[2]) > Math.abs(i[5]) ? 1 : 0;
            int p = (axis + 1) % 3;
            int q = (axis + 2) % 3;
            double angle = Math.atan(2 * i[3 * p + q] / (i[4 * q] - i[4 * p])) / 2;
            if (Math.abs(i[3 * p + q]) < TOLERANCE || Math.cos(angle) > 1 - TOLERANCE) {
                break;
            }
            turned = turned.compose(
                    new Frame().setAxisAngle(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, angle));
            i = mass.placed(turned).inertia();
        }
        double[] centre = mass.centre();
        return new PrincipalAxes(
                mass.kilograms(),
                new double[] {i[0], i[4], i[8]},
                turned.invert().setPosition(centre[0], centre[1], centre[2]));
    }

    /** The same, with the frame that it is given in at a pose. */
    PrincipalAxes placed(Frame pose) {
        return new PrincipalAxes(kilograms, moments, new Frame().set(axes).compose(pose));
    }

    /** With at least this mass and these moments. If asked to, it gives an impossible body three equal ones. */
    LinkMass bounded(double leastMass, double leastMoment, boolean balances) {
        double[] m = Arrays.stream(moments)
                .map(moment -> Math.max(moment, leastMoment))
                .toArray();
        double sum = m[0] + m[1] + m[2];
        if (balances && 2 * Math.max(m[0], Math.max(m[1], m[2])) > sum) {
            Arrays.fill(m, sum / 3);
        }
        return LinkMass.of(Math.max(kilograms, leastMass))
                .withInertia(m[0], m[1], m[2], 0, 0, 0)
                .placed(axes);
    }
}
