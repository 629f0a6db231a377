package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.assertRefused;
import static io.github.kinelane.custom.Engines.contents;
import static io.github.kinelane.custom.Engines.gaussians;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;

import io.github.kinelane.Basis;
import io.github.kinelane.DhChain;
import io.github.kinelane.JointPool;
import io.github.kinelane.JointType;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reverse mode against central differences of the same formula's values. */
class GradientTest {
    private static final int SIZE = 40;
    private static final double NUDGE = 1e-6;
    private static final Vec3 SLANT = Vec3.of(0.3, -0.7, 0.5);

    private final Random random = new Random(2);

    private interface Cost extends BiFunction<Formula, Vec3, Scalar> {}

    private static Named<Cost> cost(String name, Cost cost) {
        return named(name, cost);
    }

    private static MovingFrame frame(Vec3 p) {
        return MovingFrame.of(p.cross(SLANT), Quat.ofRotationVector(p))
                .withVelocity(p)
                .withAcceleration(p.times(p.x()))
                .withAngularVelocity(Basis.PARENT, p.plus(SLANT))
                .withAngularAcceleration(Basis.LOCAL, p);
    }

    private static Scalar all(MovingFrame f) {
        return f.toParent(SLANT)
                .plus(f.velocity())
                .plus(f.acceleration())
                .plus(f.angularVelocity(Basis.PARENT))
                .plus(f.angularAcceleration(Basis.LOCAL))
                .dot(SLANT);
    }

    static Stream<Named<Cost>> scalarCosts() {
        return Stream.of(
                cost("sums", (f, p) -> p.x().plus(p.y()).minus(p.z().negate()).times(p.x())),
                cost("over", (f, p) -> p.x().over(p.y().squared().plus(1))),
                cost("abs, sqrt", (f, p) -> p.x().times(p.y()).abs().plus(0.1).sqrt()),
                cost("min, max", (f, p) -> p.x().min(p.y()).max(p.z()).min(0.8).max(-0.3)),
                cost("sin, cos", (f, p) -> p.x().times(3).sin().times(p.y().cos())),
                cost("tan", (f, p) -> p.x().sin().tan()),
                cost("asin", (f, p) -> p.x().sin().times(0.9).asin()),
                cost("acos", (f, p) -> p.x().sin().times(0.9).acos()),
                cost("atan", (f, p) -> p.x().atan().plus(Scalar.atan2(p.y(), p.z()))),
                cost("exp, log", (f, p) -> p.x().exp().plus(p.y().squared()).log()),
                cost("whole powers", (f, p) -> p.x().pow(3).plus(p.y().pow(2)).plus(p.z().pow(7))),
                cost("pow", (f, p) -> p.x().abs().plus(0.5).pow(p.y())),
                cost("pick", (f, p) -> p.x().atMost(p.y()).pick(p.z().sin(), p.x().times(p.z()))),
                cost(
                        "NaN not picked",
                        (f, p) -> p.x().above(0.1).pick(p.x().sqrt().log(), p.y())),
                cost("noise", (f, p) -> f.random("seed").normal().times(p.x()).sin()));
    }

    static Stream<Named<Cost>> geometricCosts() {
        return Stream.of(
                cost(
                        "vectors",
                        (f, p) -> p.cross(SLANT)
                                .normalised()
                                .dot(p.plus(SLANT.times(p.norm())).cross(p))),
                cost("turn", (f, p) -> Quat.turn(p, p.x()).rotate(SLANT).x()),
                cost(
                        "quaternion",
                        (f, p) -> Quat.of(p.y(), p).invert().unrotate(SLANT).y()),
                cost(
                        "exp, log",
                        (f, p) -> Quat.ofRotationVector(p)
                                .times(Quat.ofRotationVector(SLANT))
                                .rotationVector()
                                .z()),
                cost(
                        "slerp",
                        (f, p) -> Quat.ofRotationVector(SLANT)
                                .slerp(Quat.ofRotationVector(p), p.x())
                                .rotate(SLANT)
                                .x()),
                cost(
                        "compose",
                        (f, p) -> all(frame(p).compose(frame(p.cross(SLANT)).invert()))),
                cost("relative", (f, p) -> all(frame(p).relative(frame(SLANT)).inverseCompose(frame(p)))),
                cost(
                        "points",
                        (f, p) -> frame(p).toLocal(MovingPoint.at(p))
                                .acceleration()
                                .x()),
                cost("step", (f, p) -> all(frame(p).step(p.z().times(0.2)))),
                cost("verlet", (f, p) -> all(frame(p).verlet(Scalar.of(0.1), Vec3.of(1, 2, 3), body -> body))),
                cost("long step", (f, p) -> all(frame(p).step(Scalar.of(2.5)))));
    }

    static Stream<Named<Cost>> loopCosts() {
        return Stream.of(
                cost(
                        "loop",
                        (f, p) -> f.repeat(7, p, (step, v) -> v.cross(SLANT).plus(p.times(v.x().sin())))
                                .norm()),
                cost(
                        "table",
                        (f, p) -> f.repeat(
                                3,
                                p.x(),
                                (step, a) -> a.times(step.of(List.of(p.y(), p.z(), p.y())))
                                        .sin())),
                cost(
                        "nested",
                        (f, p) -> f.repeat(
                                3,
                                p.x(),
                                (outer, a) -> f.repeat(
                                        2,
                                        a,
                                        (inner, b) -> b.times(p.y()).plus(a).cos()))),
                cost(
                        "noisy loop",
                        (f, p) -> f.repeat(
                                5,
                                p.x(),
                                (step, a) -> a.times(f.random("seed").uniform())
                                        .plus(p.y())
                                        .sin())),
                cost(
                        "gradient in a loop",
                        (f, p) -> f.repeat(
                                        4,
                                        p,
                                        (step, v) -> v.minus(
                                                f.gradient(v.minus(SLANT).norm(), v)
                                                        .times(0.01)))
                                .x()));
    }

    private static void assertSlopes(double[] slopes, double[] inputs, Supplier<double[]> values) {
        int width = inputs.length / SIZE;
        for (int lane = 0; lane < width; lane++) {
            double[] middle = inputs.clone();
            double[][] sides = new double[2][];
            for (int side = 0; side < 2; side++) {
                for (int at = lane; at < inputs.length; at += width) {
                    inputs[at] = middle[at] + (2 * side - 1) * NUDGE;
                }
                sides[side] = values.get().clone();
            }
            System.arraycopy(middle, 0, inputs, 0, inputs.length);
            for (int k = 0; k < SIZE; k++) {
                double expected = (sides[1][k] - sides[0][k]) / (2 * NUDGE);
                assertEquals(expected, slopes[width * k + lane], 1e-6 * Math.max(1, Math.abs(expected)));
            }
        }
    }

    private static Binding bind(Cost cost, double[] points, double[] values, double[] slopes) {
        return Kernels.compile(f -> {
                    f.random("seed");
                    Scalar value = cost.apply(f, f.vectors("p"));
                    f.write("value", value);
                    f.write("slope", f.gradient(value, f.vectors("p")));
                })
                .bind()
                .set("seed", 1)
                .set("p", PointPool.wrap(points))
                .set("value", values)
                .set("slope", PointPool.wrap(slopes));
    }

    @ParameterizedTest
    @MethodSource({"scalarCosts", "geometricCosts", "loopCosts"})
    void everyOperationHasItsSlope(Cost cost) {
        double[] points = gaussians(random, 3 * SIZE);
        double[] values = new double[SIZE];
        double[] slopes = new double[3 * SIZE];
        Binding binding = bind(cost, points, values, slopes);
        binding.run(SCALAR);
        assertSlopes(slopes.clone(), points, () -> {
            binding.run(SCALAR);
            return values;
        });
    }

    /** Costs with a zero slope somewhere inside at (0.5, 0, 0) and (1, 0, 0), behind a choice. */
    static Stream<Named<Cost>> flatCosts() {
        return Stream.of(
                cost(
                        "capped spring",
                        (f, p) -> p.norm().minus(1).squared().times(0.5).min(100)),
                cost("floored", (f, p) -> p.x().log().times(p.y().plus(p.z())).max(-100)),
                cost(
                        "picked",
                        (f, p) -> p.x().above(0)
                                .pick(p.x().sqrt().minus(1).squared().times(p.y().exp()), p.y())),
                cost(
                        "angle",
                        (f, p) -> Quat.ofRotationVector(p).rotationVector().normSquared()),
                cost("zero exponent", (f, p) -> p.x().plus(1).pow(p.y())),
                cost("quotient", (f, p) -> p.y().over(p.x()).squared().min(9)),
                cost("atan2", (f, p) -> Scalar.atan2(p.y(), p.x()).squared().min(9)),
                cost(
                        "in a loop",
                        (f, p) -> f.repeat(
                                        3,
                                        Both.of(p.x(), p.y()),
                                        (step, s) -> Both.of(
                                                s.first()
                                                        .plus(s.second()
                                                                .squared()
                                                                .min(9)),
                                                s.second().over(s.first())))
                                .first()));
    }

    private static void assertSecondSlopes(Cost cost, double[] points) {
        double[] values = new double[SIZE];
        double[] slopes = new double[3 * SIZE];
        Binding binding = bind((f, p) -> f.gradient(cost.apply(f, p), p).dot(SLANT), points, values, slopes);
        binding.run(SCALAR);
        assertSlopes(slopes.clone(), points, () -> {
            binding.run(SCALAR);
            return values;
        });
    }

    @ParameterizedTest
    @MethodSource({"scalarCosts", "geometricCosts", "loopCosts"})
    void everyOperationHasItsSecondSlope(Cost cost) {
        assertSecondSlopes(cost, gaussians(random, 3 * SIZE));
    }

    /** The factor is zero at every item, and with it the slope of all that it multiplies. */
    @ParameterizedTest
    @MethodSource({"scalarCosts", "geometricCosts", "loopCosts"})
    void alsoWhereItsFirstSlopeIsZero(Cost cost) {
        double[] points = gaussians(random, 3 * SIZE);
        for (int k = 0; k < SIZE; k++) {
            points[3 * k + 2] = 0.25;
        }
        assertSecondSlopes((f, p) -> cost.apply(f, p).times(p.z().minus(0.25)).min(100), points);
    }

    @ParameterizedTest
    @MethodSource("flatCosts")
    void aSlopeThatIsZeroStillChanges(Cost cost) {
        double[] points = new double[3 * SIZE];
        for (int k = 0; k < SIZE; k++) {
            points[3 * k] = k % 2 == 0 ? 0.5 : 1;
        }
        assertSecondSlopes(cost, points);
    }

    /** Each step's second state is NaN or infinite from the second step on, and the last one's is never read. */
    static Stream<Named<UnaryOperator<Scalar>>> spoilers() {
        return Stream.of(
                named("root", x -> x.sqrt().minus(3)),
                named("logarithm", x -> x.log().minus(3)),
                named("quotient", x -> x.minus(4).over(x)),
                named("overflow", x -> x.squared().squared().times(1e120)));
    }

    @ParameterizedTest
    @MethodSource("spoilers")
    void aStateThatNothingReadsLeavesALoopsGradientAsUnrolled(UnaryOperator<Scalar> spoiler) {
        UnaryOperator<Both<Scalar, Scalar>> step = s -> Both.of(s.second(), spoiler.apply(s.second()));
        double[] point = {4, 0, 0};
        double[] looped = new double[3];
        double[] unrolled = new double[3];
        bind(
                        (f, p) -> f.repeat(2, Both.of(p.x(), p.x()), (k, s) -> step.apply(s))
                                .first(),
                        point,
                        new double[1],
                        looped)
                .run(SCALAR);
        bind((f, p) -> step.apply(step.apply(Both.of(p.x(), p.x()))).first(), point, new double[1], unrolled)
                .run(SCALAR);
        assertTrue(Double.isFinite(unrolled[0]) && unrolled[0] != 0);
        assertEquals(unrolled[0], looped[0], 1e-14 * Math.abs(unrolled[0]));
    }

    @Test
    void anArmsCostHasItsSlopeByTheJointsOnEveryBackEnd() {
        Robot arm = DhChain.standard()
                .add("a", JointType.REVOLUTE, 0.2, 1.1, 0.3, 0)
                .add("b", JointType.PRISMATIC, 0.1, -0.4, 0, 0.5)
                .add("c", JointType.REVOLUTE, 0.4, Math.PI / 2, 0.1, 0)
                .build("arm");
        String tip = arm.links().get(3);
        JointPool joints = JointPool.allocate(arm, SIZE, Order.POSE, Precision.DOUBLE);
        JointPool slopes = JointPool.allocate(arm, SIZE, Order.POSE, Precision.DOUBLE);
        double[] angles = gaussians(random, 3 * SIZE);
        double[] values = new double[SIZE];
        Binding binding = Kernels.compile(f -> {
                    Joints state = f.joints("joints", arm);
                    Scalar cost = f.repeat(
                            3,
                            state.link(tip).rotation().rotate(SLANT).z(),
                            (step, sum) -> sum.sin()
                                    .plus(state.point(new LinkPoint(tip, 0.1, 0.2, 0))
                                            .minus(SLANT.times(step.index()))
                                            .norm()));
                    f.write("value", cost);
                    f.write("slopes", f.gradient(cost, state));
                })
                .bind()
                .set("joints", joints)
                .set("value", values)
                .set("slopes", slopes);
        joints.copyFrom(angles, 0, 0, SIZE);
        double[] gradient = sameEverywhere(engine -> {
            binding.run(engine);
            return contents(slopes);
        });
        assertNoGarbage(() -> binding.run(VECTOR));
        assertSlopes(gradient, angles, () -> {
            joints.copyFrom(angles, 0, 0, SIZE);
            binding.run(SCALAR);
            return values;
        });
    }

    @Test
    void aSharedNumberHasASlopeAtEachItem() {
        Binding fit = Kernels.compile(f -> {
                    Scalar gain = f.uniform("gain");
                    f.sum(
                            "slope",
                            f.gradient(f.scalars("x").times(gain).minus(1).squared(), gain));
                })
                .bind()
                .set("gain", 2)
                .set("x", new double[] {1, 3});
        fit.run(SCALAR);
        assertEquals(2 * 1 * 1 + 2 * 5 * 3, fit.result("slope"));
    }

    private static double[] slopeAtZero(Cost cost) {
        double[] slope = new double[3];
        bind(cost, new double[3], new double[1], slope).run(SCALAR);
        return slope;
    }

    @Test
    void cornersHaveTheSlopesThatTheManualStates() {
        assertArrayEquals(new double[] {1, 0, 0}, slopeAtZero((f, p) -> p.x().abs()), 0);
        assertArrayEquals(new double[] {0, 1, 0}, slopeAtZero((f, p) -> p.y().min(p.x())), 0);
        assertArrayEquals(new double[] {0, 0, 1}, slopeAtZero((f, p) -> p.z().max(0)), 0);
        assertArrayEquals(new double[3], slopeAtZero((f, p) -> p.norm()), 0);
        assertArrayEquals(
                new double[] {0.5, 0, 0},
                slopeAtZero((f, p) -> Quat.ofRotationVector(p).xyz().x()),
                0);
        assertRefused("constant", () -> Kernels.compile(f -> f.gradient(f.scalars("x"), Scalar.of(1))));
    }
}
