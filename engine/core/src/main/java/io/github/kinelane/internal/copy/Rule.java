package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.Constraint;
import java.util.function.ObjDoubleConsumer;

/**
 * What makes some of an item's numbers a rotation. The cleaner normalises an item of finite numbers in place, unless it
 * is within the slack given, or throws if it is no rotation.
 */
public record Rule(Constraint constraint, int firstLane, ObjDoubleConsumer<double[]> cleaner) {

    /** The first lane of a rotation that follows a position, as only a frame's does. */
    static final int IN_FRAME = 3;

    /** A quaternion that starts at the lane given. */
    public static Rule quaternion(String what, int firstLane) {
        return new Rule(
                Constraint.UNIT_QUATERNION,
                firstLane,
                (item, slack) -> Checks.normalise(what, item, firstLane, 4, slack));
    }

    /**
     * How far a squared length may be from 1 and keep its bits. It is more than kernels' rounding adds up to, so that a
     * pool can be saved and restored, and less than would show in a result.
     */
    public static double slack(boolean floats) {
        return floats ? 4e-6 : 1e-12;
    }
}
