package io.github.kinelane.internal.ik;

import static io.github.kinelane.internal.frame.Triples.cross;
import static io.github.kinelane.internal.frame.Triples.dot;
import static io.github.kinelane.internal.frame.Triples.plus;

import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.frame.Triples;
import io.github.kinelane.internal.generated.ClosedFormKernels;
import io.github.kinelane.internal.generated.Wrist;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.ArrayList;
import java.util.List;

/** Works out the constants of the closed form from an arm's axes, and binds its stages. */
final class Stages {
    /** How far past its reach a target may lie and still count as reached, in the robot's units. */
    static final double SLACK = 1e-10;

    /** How near a right angle a wrist's axes must be to count as one. */
    private static final double SQUARE = 1e-11;

    private static final Lanes SHOULDER = Lanes.slot(0, false);
    private static final Lanes[] HALVES = {Lanes.slot(1, false), Lanes.slot(2, false)};
    private static final Lanes PAIR = Lanes.slot(3, false);

    private final SixAxes arm;
    private final Lanes near;
    private final double doubt;
    private final double perLength;
    private final double slack;
    private final Pose shoulder;
    private final double[] secondAxis;

    // The triangle.
    private final double upperArm;
    private final double upperArmAtZero;
    private final double forearm;
    private final double bendAtZero;

    // The wrist.
    private final Wrist wrist;
    private final double straightWrist;
    private final double[] halfLeast;
    private final double[] halfGreatest;
    private final double[] beforeWrist;
    private final double[] afterWrist;

    /** {@code near} has the angles in a solution's order. {@code doubt} is the error that the tolerance may excuse. */
    Stages(SixAxes arm, Lanes near, double length, double doubt) {
        this.arm = arm;
        this.near = near;
        this.doubt = doubt;
        perLength = 1 / length;
        slack = SLACK / length;
        shoulder = arm.frameOn(0, arm.points[0]);
        secondAxis = new double[] {arm.sine(0, 1), dot(arm.axes[0], arm.axes[1])};

        double[] upper = inPlane(arm.points[1], arm.points[2]);
        double[] fore = inPlane(arm.points[2], arm.endOfForearm());
        upperArm = StrictMath.hypot(upper[0], upper[1]);
        forearm = StrictMath.hypot(fore[0], fore[1]);
        upperArmAtZero = StrictMath.atan2(upper[1], upper[0]);
        bendAtZero = StrictMath.atan2(fore[1], fore[0]) - upperArmAtZero;

        straightWrist = arm.straightWrist();
        double least = arm.angle(3, 4) - arm.angle(4, 5);
        double greatest = arm.angle(3, 4) + arm.angle(4, 5);
        wrist = Math.abs(least) + Math.abs(greatest - Math.PI) < SQUARE ? Wrist.SQUARE : Wrist.SKEW;
        halfLeast = halfTurn(least);
        halfGreatest = halfTurn(greatest);
        Pose wristFrame = arm.frameOn(3, new double[3]);
        beforeWrist = shoulder.relative(wristFrame).quaternion();
        afterWrist = Pose.turn(Triples.axis(0), -least)
                .compose(wristFrame)
                .relative(Pose.turn(arm.axes[4], straightWrist))
                .relative(arm.tip)
                .quaternion();
    }

    /** The joints in the order that a solution has their angles: first the three that a pair of solutions shares. */
    static int[] order(SixAxes arm) {
        return arm.family == SixAxes.Family.SPHERICAL_WRIST
                ? new int[] {0, 1, 2, 3, 4, 5}
                : new int[] {0, 4, 5, 1, 2, 3};
    }

    /** Returns the vector between two points, in the plane that the parallel joints turn in. */
    private double[] inPlane(double[] start, double[] end) {
        double[] across = shoulder.directionToParent(Triples.axis(0));
        double[] way = plus(end, -1, start);
        return new double[] {dot(way, across), dot(way, cross(arm.axes[1], across))};
    }

    private static double[] halfTurn(double angle) {
        return new double[] {StrictMath.cos(angle / 2), StrictMath.sin(angle / 2)};
    }

    /** The calls that write eight solutions with their ranks, for limits in a solution's order. */
    List<Call> calls(Lanes targets, double[] middles, double[] halfRanges, Solutions solutions) {
        List<Call> calls = new ArrayList<>();
        boolean spherical = arm.family == SixAxes.Family.SPHERICAL_WRIST;
        for (int pair = 0; pair < 4; pair++) {
            if (pair % 2 == 0) {
                calls.add(shoulder(targets, pair == 0 ? 1 : -1));
                calls.add(spherical ? elbowsFirst() : wristsFirst());
            }
            calls.add(spherical ? wristsLast(HALVES[pair % 2]) : elbowsLast(HALVES[pair % 2]));
            calls.add(ClosedFormKernels.place(
                    new Call(),
                    solutions.anchors,
                    near,
                    PAIR,
                    doubt,
                    halfRanges,
                    middles,
                    /* firmness= */ solutions.firmness.from(pair),
                    /* out= */ solutions.lanes.from(2 * Solutions.WIDTH * pair)));
        }
        return calls;
    }

    private Call shoulder(Lanes targets, int side) {
        return ClosedFormKernels.shoulder(
                new Call(),
                /* nearFirst= */ near,
                /* target= */ targets,
                /* centreInTip= */ arm.tip.pointToLocal(arm.centre),
                doubt,
                perLength,
                /* rootInShoulder= */ Pose.IDENTITY.relative(shoulder).numbers(),
                secondAxis,
                /* secondInPlane= */ inPlane(arm.points[0], arm.points[1]),
                side,
                /* sideOffset= */ dot(plus(arm.centre, -1, arm.points[0]), arm.axes[1]),
                slack,
                SHOULDER);
    }

    private Call elbowsFirst() {
        return ClosedFormKernels.elbowsFirst(
                new Call(),
                /* nearSecond= */ near.from(1),
                SHOULDER,
                bendAtZero,
                doubt,
                forearm,
                perLength,
                secondAxis,
                slack,
                /* thirdSense= */ arm.sense(2),
                upperArm,
                upperArmAtZero,
                /* down= */ HALVES[1],
                /* up= */ HALVES[0]);
    }

    private Call wristsLast(Lanes half) {
        return ClosedFormKernels.wristsLast(
                new Call(),
                wrist,
                /* arm= */ half,
                /* nearFourth= */ near.from(3),
                afterWrist,
                beforeWrist,
                doubt,
                halfGreatest,
                halfLeast,
                straightWrist,
                PAIR);
    }

    private Call wristsFirst() {
        return ClosedFormKernels.wristsFirst(
                new Call(),
                wrist,
                /* nearParallel= */ near.from(3),
                SHOULDER,
                afterWrist,
                beforeWrist,
                doubt,
                /* fourthSense= */ arm.sense(3),
                halfGreatest,
                halfLeast,
                straightWrist,
                /* thirdSense= */ arm.sense(2),
                /* flipped= */ HALVES[1],
                /* plain= */ HALVES[0]);
    }

    private Call elbowsLast(Lanes half) {
        return ClosedFormKernels.elbowsLast(
                new Call(),
                /* nearSecond= */ near.from(3),
                SHOULDER,
                /* wrist= */ half,
                bendAtZero,
                doubt,
                forearm,
                /* fourthSense= */ arm.sense(3),
                /* hand= */ inPlane(arm.points[3], arm.centre),
                perLength,
                slack,
                /* thirdSense= */ arm.sense(2),
                upperArm,
                upperArmAtZero,
                PAIR);
    }
}
