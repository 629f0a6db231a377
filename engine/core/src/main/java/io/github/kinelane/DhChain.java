package io.github.kinelane;

import java.util.ArrayList;
import java.util.List;

/**
 * Builds a serial arm from Denavit–Hartenberg rows. Its links are {@code base}, {@code link1}, {@code link2} and so on.
 */
public final class DhChain {
    private final boolean modified;
    private final List<Joint> joints = new ArrayList<>();

    private DhChain(boolean modified) {
        this.modified = modified;
    }

    /** Rows mean Rz(θ) Tz(d) Tx(a) Rx(α). */
    public static DhChain standard() {
        return new DhChain(false);
    }

    /** Rows mean Rx(α) Tx(a) Rz(θ) Tz(d), as in Craig's book. */
    public static DhChain modified() {
        return new DhChain(true);
    }

    /**
     * Adds a row without limits. The joint's position adds to θ if it is revolute, and to d if it is prismatic.
     *
     * @throws IllegalArgumentException unless the type is revolute, prismatic or fixed
     */
    public DhChain add(String joint, JointType type, double a, double alpha, double d, double theta) {
        return add(joint, type, a, alpha, d, theta, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Adds a row with limits. */
    public DhChain add(
            String joint, JointType type, double a, double alpha, double d, double theta, double lower, double upper) {
        if (type.isFrame()) {
            throw new IllegalArgumentException("a DH joint is REVOLUTE, PRISMATIC or FIXED, not " + type);
        }
        Frame alongZ = new Frame().setPosition(0, 0, d).setAxisAngle(0, 0, 1, theta);
        Frame alongX = new Frame().setPosition(a, 0, 0).setAxisAngle(1, 0, 0, alpha);
        String parent = joints.isEmpty() ? "base" : "link" + joints.size();
        Joint row = Joint.of(joint, type, parent, "link" + (joints.size() + 1))
                .withAxis(0, 0, 1)
                .withLimits(lower, upper);
        joints.add(
                modified
                        ? row.withOrigin(alongZ.compose(alongX))
                        : row.withOrigin(alongZ).withChildOffset(alongX));

        return this;
    }

    /** The arm with the rows so far. */
    public Robot build(String name) {
        return Robot.of(name, joints);
    }
}
