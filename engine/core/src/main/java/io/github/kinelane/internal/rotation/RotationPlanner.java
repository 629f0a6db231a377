package io.github.kinelane.internal.rotation;

import io.github.kinelane.Basis;
import io.github.kinelane.Order;
import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.generated.Notation;
import io.github.kinelane.internal.generated.QuaternionKernels;
import io.github.kinelane.internal.generated.RotationKernels;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Sequence;

/**
 * Each operation on rotations as a few kernel calls, added to a sequence that is then returned. Most go through
 * quaternions, which wait in a slot between the calls.
 */
public final class RotationPlanner {
    private static final Lanes FIRST = Lanes.slot(0, false);
    private static final Lanes SECOND = FIRST.from(4);
    private static final Lanes RESULT = SECOND.from(4);
    private static final Lanes OMEGA = RESULT.from(4);
    private static final Lanes ALPHA = OMEGA.from(3);

    private RotationPlanner() {}

    /** Converts, and if {@code wraps}, also gives quaternions a w that is not negative. */
    public static Sequence convert(Sequence calls, RotationLanes rotations, RotationLanes out, boolean wraps) {
        toRates(calls, rotations, out.order(), OMEGA, ALPHA);
        if (out.form().isQuaternion() && !wraps) {
            rotations.toQuaternion(calls.next(), out.parameters());
        } else {
            Lanes q = quaternions(calls, rotations, FIRST);
            out.fromQuaternion(calls.next(), q);
        }
        return fromRates(calls, out, OMEGA, ALPHA);
    }

    public static Sequence fromFrames(Sequence calls, Lanes frames, RotationLanes out) {
        out.fromQuaternion(calls.next(), frames.from(FrameLayout.ROTATION));
        return fromRates(calls, out, part(frames, FrameLayout.OMEGA), part(frames, FrameLayout.ALPHA));
    }

    public static Sequence toFrames(Sequence calls, RotationLanes rotations, Order order, Lanes frames) {
        rotations.toQuaternion(calls.next(), frames.from(FrameLayout.ROTATION));
        return toRates(calls, rotations, order, part(frames, FrameLayout.OMEGA), part(frames, FrameLayout.ALPHA));
    }

    /** A rate that the frames lack is never asked for, so any lanes stand in for it. */
    private static Lanes part(Lanes frames, int firstLane) {
        return firstLane < frames.width ? frames.from(firstLane) : frames;
    }

    private static Sequence toRates(Sequence calls, RotationLanes rotations, Order order, Lanes omega, Lanes alpha) {
        if (order.includes(Order.VELOCITY)) {
            rotations.toAngular(calls.next(), Order.VELOCITY, omega);
        }
        if (order.includes(Order.ACCELERATION)) {
            rotations.toAngular(calls.next(), Order.ACCELERATION, alpha);
        }
        return calls;
    }

    private static Sequence fromRates(Sequence calls, RotationLanes out, Lanes omega, Lanes alpha) {
        if (out.order().includes(Order.VELOCITY)) {
            out.fromAngular(calls.next(), Order.VELOCITY, omega);
        }
        if (out.order().includes(Order.ACCELERATION)) {
            out.fromAngular(calls.next(), Order.ACCELERATION, alpha);
        }
        return calls;
    }

    public static Sequence compose(Sequence calls, RotationLanes child, RotationLanes parent, RotationLanes out) {
        boolean alike = child.form() == out.form() && parent.form() == out.form();
        if (alike && out.form().notation == Notation.RODRIGUES) {
            RotationKernels.composeRodrigues(
                    calls.next(), /* child= */ child.parameters(), /* parent= */ parent.parameters(), out.parameters());
            return calls;
        }
        if (alike && out.form().notation == Notation.CRV) {
            RotationKernels.composeCrv(
                    calls.next(), /* child= */ child.parameters(), /* parent= */ parent.parameters(), out.parameters());
            return calls;
        }
        Lanes first = quaternions(calls, child, FIRST);
        Lanes second = quaternions(calls, parent, SECOND);
        RotationKernels.compose(calls.next(), /* child= */ first, /* parent= */ second, result(out));
        return finish(calls, out);
    }

    public static Sequence invert(Sequence calls, RotationLanes rotations, RotationLanes out) {
        Lanes q = quaternions(calls, rotations, FIRST);
        QuaternionKernels.conjugate(calls.next(), q, result(out));
        return finish(calls, out);
    }

    public static Sequence increment(
            Sequence calls, RotationLanes rotations, Basis basis, Lanes turns, RotationLanes out) {
        Lanes q = quaternions(calls, rotations, FIRST);
        RotationKernels.increment(calls.next(), basis, q, turns, result(out));
        return finish(calls, out);
    }

    public static Sequence difference(Sequence calls, RotationLanes first, RotationLanes last, Basis basis, Lanes out) {
        Lanes start = quaternions(calls, first, FIRST);
        Lanes end = quaternions(calls, last, SECOND);
        RotationKernels.difference(calls.next(), basis, end, start, out);
        return calls;
    }

    public static Sequence angle(Sequence calls, RotationLanes first, RotationLanes last, double[] out) {
        Lanes start = quaternions(calls, first, FIRST);
        Lanes end = quaternions(calls, last, SECOND);
        RotationKernels.angle(calls.next(), end, start, out);
        return calls;
    }

    public static Sequence slerp(
            Sequence calls, RotationLanes first, RotationLanes last, double[] fractions, RotationLanes out) {
        Lanes start = quaternions(calls, first, FIRST);
        Lanes end = quaternions(calls, last, SECOND);
        RotationKernels.slerp(calls.next(), end, fractions, start, result(out));
        return finish(calls, out);
    }

    /** ω for the first derivative, and α for the second. */
    public static Sequence toAngular(
            Sequence calls, RotationLanes rotations, Order derivative, Basis basis, Lanes out) {
        rotations.toAngular(calls.next(), derivative, out);
        if (Checks.isParent(basis)) {
            Lanes q = quaternions(calls, rotations, FIRST);
            RotationKernels.rotate(calls.next(), q, /* vector= */ out, out);
        }
        return calls;
    }

    /** The first derivative from ω, or the second from α. */
    public static Sequence fromAngular(
            Sequence calls, RotationLanes rotations, Order derivative, Basis basis, Lanes angular) {
        if (Checks.isParent(basis)) {
            Lanes q = quaternions(calls, rotations, FIRST);
            RotationKernels.unrotate(calls.next(), q, /* vector= */ angular, OMEGA);
        }
        rotations.fromAngular(calls.next(), derivative, Checks.isParent(basis) ? OMEGA : angular);
        return calls;
    }

    /** The rotations as quaternions: where they are, or else brought to the slot. */
    private static Lanes quaternions(Sequence calls, RotationLanes rotations, Lanes slot) {
        if (rotations.form().isQuaternion()) {
            return rotations.parameters();
        }
        rotations.toQuaternion(calls.next(), slot);
        return slot;
    }

    /** Where an operation puts the quaternion that {@link #finish} takes to the output's form. */
    private static Lanes result(RotationLanes out) {
        return out.form().isQuaternion() ? out.parameters() : RESULT;
    }

    private static Sequence finish(Sequence calls, RotationLanes out) {
        if (!out.form().isQuaternion()) {
            out.fromQuaternion(calls.next(), RESULT);
        }
        return calls;
    }
}
