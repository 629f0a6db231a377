package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.robot.Subproblems.Angles;
import io.github.kinelane.formulas.robot.Subproblems.Shoulder;
import io.github.kinelane.formulas.robot.Subproblems.Triangle;
import java.util.ArrayList;
import java.util.List;

/**
 * Closed-form inverse kinematics of six revolute joints, in stages that each make two solutions of one.
 *
 * <p>An arm with a spherical wrist goes by shoulder, elbows and wrists. One with three parallel axes goes by shoulder,
 * wrists and elbows: its parallel joints together turn by the wrist's first angle. Either way, the last stage writes a
 * pair of solutions, as three angles that they share and three of each one's own, and then their confidence.
 */
public final class ClosedFormFormulas {
    /** Whether the wrist's axes are at right angles, which takes less work. */
    public enum Wrist {
        SQUARE,
        SKEW
    }

    /** A solution is six angles and a rank. */
    private static final int SOLUTION = 7;

    private static final int SLOTS = 8;

    /** An angle may pass its limit by this much rounding. */
    private static final double SLACK = 1e-12;

    /** The most that the slack, and the rounding of a limit that is far away, can add up to. */
    private static final double ROUNDING = 1e-10;

    private ClosedFormFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("ClosedFormKernels")
                .add(
                        "clamp",
                        f -> f.output(
                                "out",
                                f.lane("position")
                                        .clampedBelow(f.uniform("lower"))
                                        .clampedAbove(f.uniform("upper"))))
                .add("anchor", ClosedFormFormulas::anchor)
                .add("settle", ClosedFormFormulas::settle)
                .add("copy", f -> f.output("out", f.lane("source")))
                .add(
                        "shoulder",
                        f -> f.output(
                                "out",
                                Subproblems.shoulder(f, MovingFrame.pose(f.input("target")), f.lane("nearFirst"))
                                        .lanes()))
                .add("elbowsFirst", f -> {
                    List<List<Expr>> arms = elbowsFirst(f, Shoulder.of(f.input("shoulder")), f.lane("nearSecond"));
                    f.output("down", arms.get(1));
                    f.output("up", arms.get(0));
                })
                .add(
                        "wristsLast",
                        f -> f.output("out", wristsLast(f, isSquare(f), f.input("arm"), f.lane("nearFourth"))))
                .add("wristsFirst", ClosedFormFormulas::wristsFirst)
                .add("elbowsLast", ClosedFormFormulas::elbowsLast)
                .add("place", ClosedFormFormulas::place)
                .add("choose", ClosedFormFormulas::choose);
    }

    /** The six angles of one solution of a Puma, for counting operations. */
    public static List<Expr> oneSolution() {
        return Formula.of(f -> {
                    Shoulder shoulder =
                            Subproblems.shoulder(f, MovingFrame.pose(f.input("target")), f.lane("nearFirst"));
                    f.output(
                            "out",
                            wristsLast(
                                    f,
                                    true,
                                    elbowsFirst(f, shoulder, f.lane("nearSecond"))
                                            .get(0),
                                    f.lane("nearFourth")));
                })
                .results()
                .subList(0, 6);
    }

    private static boolean isSquare(Formula f) {
        return f.variant("wrist", Wrist.class) == Wrist.SQUARE;
    }

    private static List<Expr> joined(List<List<Expr>> parts) {
        return parts.stream().flatMap(List::stream).toList();
    }

    /** For each elbow: three angles, their confidence, and the rotation that is left for the wrist. */
    private static List<List<Expr>> elbowsFirst(Formula f, Shoulder shoulder, Expr nearSecond) {
        Complex axis = Complex.of(f.uniforms("secondAxis", 2));
        return Subproblems.triangles(f, shoulder.reach(), nearSecond, shoulder.confidence()).stream()
                .map(arm -> joined(List.of(
                        List.of(shoulder.first(), arm.second(), arm.bend().times(f.uniform("thirdSense"))),
                        arm.confidence().lanes(),
                        Subproblems.turn(
                                        new Vec3(Expr.ZERO, axis.re(), axis.im()),
                                        arm.second().plus(arm.bend()))
                                .conjugate()
                                .times(shoulder.rest())
                                .lanes())))
                .toList();
    }

    private static List<Expr> wristsLast(Formula f, boolean square, List<Expr> arm, Expr nearFourth) {
        List<Angles> wrists = Subproblems.wrists(f, square, Quat.at(arm, 5), nearFourth, Confidence.at(arm, 3));
        return joined(List.of(
                arm.subList(0, 3), wrists.get(0).angles().lanes(), wrists.get(1).lanes()));
    }

    /** The angle of the three parallel joints together is measured about the fourth axis. */
    private static void wristsFirst(Formula f) {
        Shoulder shoulder = Shoulder.of(f.input("shoulder"));
        Vec3 near = f.vector("nearParallel");
        Expr together = near.x()
                .plus(near.y().times(f.uniform("thirdSense")))
                .times(f.uniform("fourthSense"))
                .plus(near.z());
        List<Angles> wrists = Subproblems.wrists(f, isSquare(f), shoulder.rest(), together, shoulder.confidence());
        f.output("flipped", wrists.get(1).lanes());
        f.output("plain", wrists.get(0).lanes());
    }

    /** Writes the first, fifth and sixth angles, and then the second, third and fourth for each elbow. */
    private static void elbowsLast(Formula f) {
        Shoulder shoulder = Shoulder.of(f.input("shoulder"));
        List<Expr> wrist = f.input("wrist");
        Expr together = wrist.get(0).times(f.uniform("fourthSense"));
        Complex hand = Complex.turn(together).times(Complex.of(f.uniforms("hand", 2)));
        Complex reach = new Complex(
                shoulder.reach().re().minus(hand.re()), shoulder.reach().im().minus(hand.im()));
        List<Triangle> arms = Subproblems.triangles(f, reach, f.lane("nearSecond"), Confidence.at(wrist, 3));
        List<Expr> pair = new ArrayList<>(List.of(shoulder.first(), wrist.get(1), wrist.get(2)));
        for (Triangle arm : arms) {
            pair.addAll(List.of(
                    arm.second(),
                    arm.bend().times(f.uniform("thirdSense")),
                    together.minus(arm.second().plus(arm.bend())).times(f.uniform("fourthSense"))));
        }
        pair.addAll(arms.get(0).confidence().lanes());
        f.output("out", pair);
    }

    /** Three angles, how far they are past their limits in all, and their squared distance from the near ones. */
    private record Placed(List<Expr> angles, Expr excess, Expr distance) {}

    /** Moves angles by whole turns to within half a turn of their anchors. */
    private static Placed placed(Formula f, List<Expr> raw, int firstJoint) {
        List<Expr> angles = new ArrayList<>();
        Expr twiceExcess = Expr.ZERO;
        Expr distance = Expr.ZERO;
        for (int joint = firstJoint; joint < firstJoint + 3; joint++) {
            Expr angle = nearest(raw.get(joint - firstJoint), f.input("anchors").get(joint));
            Expr past = angle.minus(f.uniforms("middles", 6).get(joint))
                    .abs()
                    .minus(f.uniforms("halfRanges", 6).get(joint));
            angles.add(angle);
            twiceExcess = twiceExcess.plus(past.plus(past.abs()));
            distance = distance.plus(angle.minus(f.input("near").get(joint)).squared());
        }
        return new Placed(angles, twiceExcess.times(0.5), distance);
    }

    private static Expr nearest(Expr angle, Expr wanted) {
        return angle.plus(wanted.minus(angle).times(0.5 / Math.PI).round().times(2 * Math.PI));
    }

    /**
     * Brings a near joint within bounds, and finds its anchor: the middle of the one turn that is nearest it within
     * limits.
     */
    private static void anchor(Formula f) {
        Expr near = f.lane("position").clampedBelow(f.uniform("lower")).clampedAbove(f.uniform("upper"));
        Expr leeway = f.uniform("halfRange").plus(SLACK / 2 - Math.PI).clampedBelow(Expr.ZERO);
        f.output("near", near);
        f.output(
                "anchor",
                near.clampedBelow(f.uniform("middle").minus(leeway))
                        .clampedAbove(f.uniform("middle").plus(leeway)));
    }

    /** Writes a pair as two solutions with their ranks. */
    private static void place(Formula f) {
        List<Expr> pair = f.input("pair");
        Confidence confidence = Confidence.at(pair, 9);
        Placed shared = placed(f, pair.subList(0, 3), 0);
        List<Expr> solutions = new ArrayList<>();
        for (int first : new int[] {3, 6}) {
            Placed own = placed(f, pair.subList(first, first + 3), 3);
            Expr excess = shared.excess.plus(own.excess);
            Expr reaching = excess.below(SLACK)
                    .pick(
                            Standing.OK.rank(),
                            excess.times(confidence.firmness())
                                    .below(f.uniform("doubt"))
                                    .pick(Standing.DOUBTFUL_LIMITS.rank(), Standing.OUT_OF_LIMITS.rank()));
            Expr missing =
                    confidence.grade().above(0).pick(Standing.DOUBTFUL_REACH.rank(), Standing.UNREACHABLE.rank());
            solutions.addAll(joined(List.of(shared.angles, own.angles)));
            solutions.add(confidence.grade().below(1).pick(missing, reaching.plus(shared.distance.plus(own.distance))));
        }
        f.output("firmness", confidence.firmness());
        f.output("out", solutions);
    }

    /**
     * Takes rounding past a limit off a solution that is within them. An angle that is truly past one goes nearest its
     * near joint.
     */
    private static void settle(Formula f) {
        Expr angle = f.lane("angle");
        Expr within = angle.clampedBelow(f.uniform("lower")).clampedAbove(f.uniform("upper"));
        f.output("out", within.minus(angle).abs().below(ROUNDING).pick(within, nearest(angle, f.lane("near"))));
    }

    /**
     * Writes the best solution that reaches the target, or else the near joints, and then the worst rank of all, or a
     * doubtful one if the margin is negative. The margin is negative if the near joints may be a solution that none of
     * them is.
     */
    private static void choose(Formula f) {
        List<Expr> slots = f.input("slots");
        List<Expr> best = joined(List.of(f.input("near").subList(0, 6), List.of(Standing.UNREACHABLE.rank())));
        Expr worst = Expr.ZERO;
        for (int first = 0; first < SLOTS * SOLUTION; first += SOLUTION) {
            List<Expr> slot = slots.subList(first, first + SOLUTION);
            best = slot.get(6).below(best.get(6)).pick(slot, best);
            worst = worst.clampedBelow(slot.get(6));
        }
        // Joints that reach the target are one of the solutions, unless that is close by a singularity. Even then they
        // share its
        // shoulder or its elbow.
        Expr margin = Expr.ONE;
        for (int pair = 0; pair < SLOTS / 2; pair++) {
            Expr apart = slots.get(2 * SOLUTION * pair)
                    .minus(f.input("near").get(0))
                    .abs()
                    .clampedAbove(slots.get(2 * SOLUTION * pair + 2)
                            .minus(f.input("near").get(2))
                            .abs());
            margin = margin.clampedAbove(
                    apart.clampedBelow(f.input("firmness").get(pair)).minus(f.uniform("leeway")));
        }
        f.output("margin", margin);
        f.output("out", joined(List.of(best, List.of(margin.below(0).pick(Standing.DOUBTFUL_LIMITS.rank(), worst)))));
    }
}
