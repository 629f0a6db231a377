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
import java.util.stream.Stream;

/**
 * The three subproblems of which the closed forms are made: a shoulder, a triangle and a wrist.
 *
 * <p>The work is done in a shoulder frame whose z is the first axis and whose y–z plane holds the second. The wrist has
 * a like frame from the fourth and fifth axes. The centre is the point where the last two axes meet.
 */
final class Subproblems {
    /** Nearer than this to a straight or folded wrist, the fourth joint is free. */
    private static final double STRAIGHT = 2e-11;

    private Subproblems() {}

    /** Three angles, and how far they can be trusted. */
    record Angles(Vec3 angles, Confidence confidence) {
        List<Expr> lanes() {
            return Stream.concat(angles.lanes().stream(), confidence.lanes().stream())
                    .toList();
        }
    }

    /** The first angle, the centre in the plane of the arm, and the rotation that is left for the other joints. */
    record Shoulder(Expr first, Complex reach, Quat rest, Confidence confidence) {
        static Shoulder of(List<Expr> lanes) {
            return new Shoulder(
                    lanes.get(0), new Complex(lanes.get(1), lanes.get(2)), Quat.at(lanes, 3), Confidence.at(lanes, 7));
        }

        List<Expr> lanes() {
            return Stream.of(List.of(first, reach.re(), reach.im()), rest.lanes(), confidence.lanes())
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** The upper arm's angle, and the forearm's from that. */
    record Triangle(Expr second, Expr bend, Confidence confidence) {}

    /** √(a² − b²) without cancellation, and 0 if b is the larger. */
    private static Expr rootOfDifference(Expr a, Expr b) {
        return a.minus(b).clampedBelow(Expr.ZERO).times(a.plus(b)).sqrt();
    }

    static Quat turn(Vec3 axis, Expr angle) {
        Complex half = Complex.unsignedTurn(angle.times(0.5));
        return new Quat(half.re(), axis.times(half.im()));
    }

    /** The parallel joints keep the centre's offset along their axis, which fixes y before the first joint turns. */
    static Shoulder shoulder(Formula f, MovingFrame inRoot, Expr nearFirst) {
        MovingFrame target = inRoot.compose(MovingFrame.pose(f.uniforms("rootInShoulder", 7)));
        Vec3 centre = target.toParent(MovingPoint.at(Vec3.of(f.uniforms("centreInTip", 3))))
                .r();
        Complex axis = Complex.of(f.uniforms("secondAxis", 2));
        Complex plan = new Complex(centre.x(), centre.y());
        Expr radius = plan.normSquared().sqrt();
        Expr y = f.uniform("sideOffset")
                .minus(axis.im().times(centre.z()))
                .times(axis.re().reciprocal());
        Expr perLength = f.uniform("perLength");
        Condition onAxis = radius.times(perLength).below(f.uniform("slack"));
        Expr across = onAxis.pick(Expr.ZERO, rootOfDifference(radius, y.abs()));
        Expr x = across.times(f.uniform("side"));
        Expr first =
                onAxis.pick(nearFirst, plan.times(new Complex(x, y).conjugate()).angle());
        Complex second = Complex.of(f.uniforms("secondInPlane", 2));
        return new Shoulder(
                first,
                new Complex(
                        x.minus(second.re()),
                        axis.im().times(y).minus(axis.re().times(centre.z())).minus(second.im())),
                turn(Vec3.axis(2), first).conjugate().times(target.q()),
                Confidence.FULL
                        .missing(y.abs().minus(radius).times(perLength), f.uniform("slack"), f.uniform("doubt"))
                        .bending(across.times(perLength), f.uniform("doubt")));
    }

    /** Both ways in which the upper arm and the forearm can span the reach. */
    static List<Triangle> triangles(Formula f, Complex reach, Expr nearSecond, Confidence before) {
        Expr upper = f.uniform("upperArm");
        Expr fore = f.uniform("forearm");
        Expr perLength = f.uniform("perLength");
        Expr squared = reach.normSquared();
        Expr distance = squared.sqrt();
        Expr longest = upper.plus(fore);
        Expr shortest = upper.minus(fore).abs();
        Expr height = rootOfDifference(longest, distance).times(rootOfDifference(distance, shortest));
        Expr bend = Expr.atan2(height, squared.minus(upper.squared().plus(fore.squared())));
        Expr lift = Expr.atan2(height, squared.plus(upper.squared().minus(fore.squared())));
        Expr heading = reach.angle().minus(f.uniform("upperArmAtZero"));
        Condition folded = distance.times(perLength).below(f.uniform("slack"));
        Confidence confidence = before.missing(
                        distance.minus(longest)
                                .clampedBelow(shortest.minus(distance))
                                .times(perLength),
                        f.uniform("slack"),
                        f.uniform("doubt"))
                .bending(height.times(upper.times(fore).times(2).reciprocal()), f.uniform("doubt"));
        return Stream.of(1, -1)
                .map(side -> new Triangle(
                        folded.pick(nearSecond, heading.minus(lift.times(side))),
                        bend.times(side).minus(f.uniform("bendAtZero")),
                        confidence))
                .toList();
    }

    /**
     * Funda and Paul's equations 36 to 39: q = Rz(θ₄) M(θ₅) Rz(θ₆), both ways. For axes that are not at right angles, M
     * has two more parts, set by half the least and half the greatest angle that the sixth axis can make with the
     * fourth.
     */
    static List<Angles> wrists(Formula f, boolean square, Quat rest, Expr nearFourth, Confidence before) {
        Quat q = Quat.of(f.uniforms("beforeWrist", 4)).times(rest).times(Quat.of(f.uniforms("afterWrist", 4)));
        Complex least = Complex.of(f.uniforms("halfLeast", 2));
        Complex greatest = Complex.of(f.uniforms("halfGreatest", 2));
        Complex sum = new Complex(q.w(), q.v().z());
        Complex difference = new Complex(q.v().x(), q.v().y());
        Expr a = sum.normSquared().sqrt();
        Expr b = difference.normSquared().sqrt();
        Complex near = new Complex(b.times(least.re()), a.times(least.im().abs()));
        Complex far = new Complex(a.times(greatest.im()), b.times(greatest.re().abs()));
        Expr sine = square ? b : rootOfDifference(near.re(), near.im());
        Expr cosine = square ? a : rootOfDifference(far.re(), far.im());
        Expr doubt = f.uniform("doubt");
        Confidence confidence = (square
                        ? before
                        : before.missing(
                                near.im().minus(near.re()).clampedBelow(far.im().minus(far.re())),
                                Expr.of(STRAIGHT),
                                doubt))
                .bending(sine.times(cosine).times(2), doubt);
        Expr fifth = Expr.atan2(sine, cosine).times(2);
        Condition free = a.clampedAbove(b).below(STRAIGHT);
        List<Angles> both = new ArrayList<>();
        for (int flip : new int[] {1, -1}) {
            Expr signed = sine.times(flip);
            Expr halfSum = square
                    ? sum.angle()
                    : sum.times(new Complex(cosine.times(least.re()), signed.times(greatest.re())).conjugate())
                            .angle();
            Expr halfDifference = square
                    ? difference.angle().plus(-flip * Math.PI / 2)
                    : difference
                            .times(new Complex(cosine.times(least.im()).negate(), signed.times(greatest.im()))
                                    .conjugate())
                            .angle();
            Expr fourth = free.pick(nearFourth, halfSum.plus(halfDifference));
            // The sixth angle makes up the sum or the difference, whichever is better defined.
            Expr sixth = b.below(a).pick(halfSum.times(2).minus(fourth), fourth.minus(halfDifference.times(2)));
            both.add(new Angles(
                    new Vec3(fourth, f.uniform("straightWrist").plus(fifth.times(flip)), sixth), confidence));
        }
        return both;
    }
}
