package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.frame.MovingPoint;
import java.util.ArrayList;
import java.util.List;

/**
 * Closed-form inverse kinematics of six revolute joints with the second and third parallel and a spherical wrist.
 *
 * <p>The work is done in a shoulder frame whose z is the first axis and whose y–z plane holds the second. The wrist has
 * a like frame from the fourth and fifth axes.
 */
public final class PumaFormulas {
    /** Nearer than this to a straight or folded wrist, the fourth joint is free. */
    private static final double STRAIGHT = 2e-11;
    /** An angle may pass its limit by this much rounding. */
    private static final double SLACK = 1e-12;

    private final MovingFrame target;
    private final List<Expr> near;
    private final Expr tolerance;
    private final Vec3 secondAxis;
    private final Formula f;
    /** How far each condition of reach is from failing. */
    private final List<Expr> margins = new ArrayList<>();

    private PumaFormulas(Formula f) {
        this.f = f;
        target = MovingFrame.pose(f.input("target")).compose(MovingFrame.pose(f.uniforms("rootInShoulder", 7)));
        near = f.input("near");
        tolerance = f.uniform("tolerance");
        secondAxis = new Vec3(Expr.ZERO, f.uniform("secondAxisY"), f.uniform("secondAxisZ"));
    }

    /** The six angles of one solution, for counting operations. */
    public static List<Expr> oneSolution() {
        return Formula.of(PumaFormulas::bothWrists).results().subList(0, 6);
    }

    /** For one choice of shoulder and elbow, writes two solutions: six angles, and 1 if the target is in reach. */
    static void bothWrists(Formula f) {
        new PumaFormulas(f).solve();
    }

    private void solve() {
        Vec3 centre = target.toParent(MovingPoint.at(Vec3.of(f.uniforms("centreInTip", 3))))
                .r();
        // The second and third joints keep the wrist centre's offset along their axis, which fixes y before the first
        // turns.
        Complex plan = new Complex(centre.x(), centre.y());
        Expr radius = plan.normSquared().sqrt();
        Expr y = f.uniform("sideOffset")
                .minus(secondAxis.z().times(centre.z()))
                .times(secondAxis.y().reciprocal());
        Condition onAxis = radius.below(tolerance);
        Expr x = onAxis.pick(
                Expr.ZERO, rootOfDifference(radius, y.abs(), tolerance).times(f.uniform("shoulderSide")));
        Expr first = onAxis.pick(
                near.get(0), plan.times(new Complex(x, y).conjugate()).angle());

        // In the plane of the arm: a triangle of the upper arm, the forearm and the reach.
        Complex reach = new Complex(
                x.minus(f.uniform("secondAcross")),
                secondAxis.z().times(y).minus(secondAxis.y().times(centre.z())).minus(f.uniform("secondAlong")));
        Expr upper = f.uniform("upperArm");
        Expr fore = f.uniform("forearm");
        Expr distance = reach.normSquared().sqrt();
        Expr height = rootOfDifference(upper.plus(fore), distance, tolerance)
                .times(rootOfDifference(distance, upper.minus(fore).abs(), tolerance))
                .times(f.uniform("elbowSide"));
        Expr bend = Expr.atan2(height, reach.normSquared().minus(upper.squared().plus(fore.squared())))
                .minus(f.uniform("bendAtZero"));
        Complex bent = new Complex(reach.normSquared().plus(upper.squared().minus(fore.squared())), height);
        Expr second = distance.below(tolerance)
                .pick(near.get(1), reach.times(bent.conjugate()).angle().minus(f.uniform("upperArmAtZero")));
        List<Expr> arm = List.of(first, second, bend.times(f.uniform("thirdSense")));

        Quat carried = Quat.turn(Vec3.axis(2), first).times(Quat.turn(secondAxis, second.plus(bend)));
        wrist(
                arm,
                Quat.of(f.uniforms("beforeWrist", 4))
                        .times(carried.conjugate().times(target.q()))
                        .times(Quat.of(f.uniforms("afterWrist", 4))));
    }

    /**
     * Funda and Paul's equations 36 to 39: q = Rz(θ₄) M(θ₅) Rz(θ₆). For axes that are not at right angles, M has two
     * more parts, set by half the least and half the greatest angle that the sixth axis can make with the fourth.
     */
    private void wrist(List<Expr> arm, Quat q) {
        Complex least = Complex.of(f.uniforms("halfLeast", 2));
        Complex greatest = Complex.of(f.uniforms("halfGreatest", 2));
        Expr offset = f.uniform("straightWrist");
        Complex sum = new Complex(q.w(), q.v().z());
        Complex difference = new Complex(q.v().x(), q.v().y());
        Expr a = sum.normSquared().sqrt();
        Expr b = difference.normSquared().sqrt();
        Expr sine = rootOfDifference(b.times(least.re()), a.times(least.im().abs()), Expr.of(STRAIGHT));
        Expr cosine =
                rootOfDifference(a.times(greatest.im()), b.times(greatest.re().abs()), Expr.of(STRAIGHT));
        Expr fifth = Expr.atan2(sine, cosine).times(2);
        Condition free = a.atMost(b).below(STRAIGHT);
        for (int flip : new int[] {1, -1}) {
            Expr signed = sine.times(flip);
            Complex u = sum.times(new Complex(cosine.times(least.re()), signed.times(greatest.re())).conjugate());
            Complex v = difference.times(
                    new Complex(cosine.times(least.im()).negate(), signed.times(greatest.im())).conjugate());
            Complex fourth = free.pick(Complex.turn(near.get(3)), u.times(v));
            // The sixth angle makes up the sum or the difference, whichever is better defined.
            Complex sixth = b.below(a)
                    .pick(
                            u.times(u).times(fourth.conjugate()),
                            fourth.times(v.times(v).conjugate()));
            List<Expr> solution = new ArrayList<>(arm);
            solution.addAll(
                    List.of(free.pick(near.get(3), fourth.angle()), offset.plus(fifth.times(flip)), sixth.angle()));
            solution.add(margins.stream()
                    .reduce(Expr.ONE, (all, margin) -> margin.above(0).pick(all, Expr.ZERO)));
            f.output(flip > 0 ? "plain" : "flipped", solution);
        }
    }

    /** √(a² − b²) without cancellation. The target is out of reach if b exceeds a by more than the slack. */
    private Expr rootOfDifference(Expr a, Expr b, Expr slack) {
        margins.add(a.minus(b).plus(slack));
        return a.minus(b).atLeast(Expr.ZERO).times(a.plus(b)).sqrt();
    }

    /**
     * Moves each angle of a solution by whole turns to be nearest the given joints, within limits if it can. Writes the
     * angles, the status and the squared distance, and then the better of that and the best so far.
     */
    static void nearest(Formula f) {
        List<Expr> raw = f.input("raw");
        List<Expr> near = f.input("near");
        List<Expr> best = f.input("best").subList(0, 8);
        Condition reached = raw.get(6).above(0);
        List<Expr> solution = new ArrayList<>();
        Expr status = Outcome.OK.code();
        Expr distance = Expr.ZERO;
        for (int joint = 0; joint < 6; joint++) {
            Expr lower = f.uniforms("lower", 6).get(joint);
            Expr upper = f.uniforms("upper", 6).get(joint);
            Expr turns =
                    near.get(joint).minus(raw.get(joint)).times(0.5 / Math.PI).round();
            Expr closest = raw.get(joint).plus(turns.times(2 * Math.PI));
            // The given joints are within limits, so one more turn is the most that can help.
            Expr shifted = closest.plus(closest.below(lower.plus(-SLACK))
                    .pick(Expr.of(2 * Math.PI), upper.plus(SLACK).below(closest).pick(-2 * Math.PI, 0)));
            Expr clamped = shifted.atLeast(lower).atMost(upper);
            Condition within = clamped.minus(shifted).abs().below(2 * SLACK);
            Expr angle = reached.pick(within.pick(clamped, closest), near.get(joint));
            status = within.pick(status, Outcome.OUT_OF_LIMITS.code());
            distance = distance.plus(angle.minus(near.get(joint)).squared());
            solution.add(angle);
        }
        solution.addAll(List.of(reached.pick(status, Outcome.UNREACHABLE.code()), distance));
        Expr byStatus = solution.get(6).minus(best.get(6));
        f.output("solution", solution);
        f.output(
                "better",
                byStatus.isZero()
                        .pick(distance.minus(best.get(7)), byStatus)
                        .below(0)
                        .pick(solution, best));
    }
}
