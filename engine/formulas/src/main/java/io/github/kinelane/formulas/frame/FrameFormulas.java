package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.rotation.InvariantForm;
import java.util.List;

/** The frame algebra, for pools and for single values. */
public final class FrameFormulas {
    public enum BinaryOperation {
        COMPOSE,
        RELATIVE,
        INVERSE_COMPOSE,
        TRANSLATE,
        ROTATE;

        MovingFrame apply(MovingFrame first, MovingFrame second) {
            return switch (this) {
                case COMPOSE -> first.compose(second);
                case RELATIVE -> first.relative(second);
                case INVERSE_COMPOSE -> first.inverseCompose(second);
                case TRANSLATE -> first.translate(second);
                case ROTATE -> first.rotate(second);
            };
        }
    }

    public enum UnaryOperation {
        INVERT,
        NORMALISE,
        COPY;

        MovingFrame apply(MovingFrame frame) {
            return switch (this) {
                case INVERT -> frame.invert();
                case NORMALISE -> frame.normalise();
                case COPY -> frame;
            };
        }
    }

    public enum AngularRate {
        OMEGA,
        ALPHA
    }

    private FrameFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("FrameKernels")
                .withFloats()
                .add("binary", f -> binary(f, f.variant("operation", BinaryOperation.class), order(f)))
                .add("unary", f -> unary(f, f.variant("operation", UnaryOperation.class), order(f)))
                .add("matrix", FrameFormulas::matrix);
    }

    /** Poses and moving frames have methods of their own, since a switch would cost as much as a pose's arithmetic. */
    public static Catalogue singles() {
        return new Catalogue("FrameSingles")
                .add("composePoses", f -> binary(f, BinaryOperation.COMPOSE, Order.POSE))
                .add("composeMoving", f -> binary(f, BinaryOperation.COMPOSE, Order.ACCELERATION))
                .add("relativePoses", f -> binary(f, BinaryOperation.RELATIVE, Order.POSE))
                .add("relativeMoving", f -> binary(f, BinaryOperation.RELATIVE, Order.ACCELERATION))
                .add("inverseComposePoses", f -> binary(f, BinaryOperation.INVERSE_COMPOSE, Order.POSE))
                .add("inverseComposeMoving", f -> binary(f, BinaryOperation.INVERSE_COMPOSE, Order.ACCELERATION))
                .add("invertPose", f -> unary(f, UnaryOperation.INVERT, Order.POSE))
                .add("invertMoving", f -> unary(f, UnaryOperation.INVERT, Order.ACCELERATION))
                .add("translate", f -> binary(f, BinaryOperation.TRANSLATE, Order.ACCELERATION))
                .add("rotate", f -> binary(f, BinaryOperation.ROTATE, Order.ACCELERATION))
                .add("normalise", f -> unary(f, UnaryOperation.NORMALISE, Order.POSE))
                .add("homogeneousMatrix", FrameFormulas::homogeneousMatrix)
                .add("setAxisAngle", FrameFormulas::setAxisAngle)
                .add(
                        "setMatrix",
                        f -> f.output(
                                "frame",
                                MovingFrame.ROTATION,
                                InvariantForm.MATRIX
                                        .toQuaternion(f.input("matrix"))
                                        .lanes()))
                .add(
                        "toParent",
                        f -> f.output("out", frame(f).toParent(point(f)).lanes(order(f))))
                .add("toLocal", f -> f.output("out", frame(f).toLocal(point(f)).lanes(order(f))))
                .add("vectorToParent", f -> f.output("out", frame(f).q().rotate(f.vector("vector"))))
                .add("vectorToLocal", f -> f.output("out", frame(f).q().unrotate(f.vector("vector"))))
                .add("quaternionRate", f -> f.output("out", quaternionRate(frame(f))))
                .add("quaternionAcceleration", f -> f.output("out", quaternionAcceleration(frame(f))))
                .add("setFromParent", f -> setAngular(f, frame(f).q().unrotate(numbers(f))))
                .add(
                        "setFromQuaternionDerivative",
                        f -> setAngular(f, angularRate(frame(f), new Quat(f.number("w"), numbers(f)))));
    }

    /** Makes a kernel for each order. */
    public static Order order(Formula f) {
        return f.variant("order", Order.class);
    }

    public static MovingFrame frame(Formula f, String name) {
        return MovingFrame.of(f.input(name));
    }

    private static MovingFrame frame(Formula f) {
        return frame(f, "frame");
    }

    private static MovingPoint point(Formula f) {
        return MovingPoint.of(f.input("point"));
    }

    private static void binary(Formula f, BinaryOperation operation, Order order) {
        f.output("out", operation.apply(frame(f, "first"), frame(f, "second")).lanes(order));
    }

    private static void unary(Formula f, UnaryOperation operation, Order order) {
        f.output("out", operation.apply(frame(f)).lanes(order));
    }

    private static void matrix(Formula f) {
        f.output("out", Mat3.of(frame(f).q()).lanes());
    }

    private static void homogeneousMatrix(Formula f) {
        Mat3 columns = Mat3.of(frame(f).q()).transposed();
        Vec3 r = frame(f).origin().r();
        for (int row = 0; row < 3; row++) {
            f.output(
                    "out",
                    4 * row,
                    List.of(
                            columns.x().get(row),
                            columns.y().get(row),
                            columns.z().get(row),
                            r.get(row)));
        }
        f.output("out", 12, List.of(Expr.ZERO, Expr.ZERO, Expr.ZERO, Expr.ONE));
    }

    private static Vec3 numbers(Formula f) {
        return new Vec3(f.number("x"), f.number("y"), f.number("z"));
    }

    private static void setAxisAngle(Formula f) {
        f.output(
                "frame",
                MovingFrame.ROTATION,
                Quat.turn(numbers(f), f.number("angle")).lanes());
    }

    private static void setAngular(Formula f, Vec3 local) {
        boolean omega = f.variant("rate", AngularRate.class) == AngularRate.OMEGA;
        f.output("out", omega ? MovingFrame.OMEGA : MovingFrame.ALPHA, local.lanes());
    }

    private static Quat quaternionRate(MovingFrame frame) {
        return frame.q().times(Quat.pure(frame.omega().times(0.5)));
    }

    private static Quat quaternionAcceleration(MovingFrame frame) {
        return frame.q()
                .times(new Quat(
                        frame.omega().normSquared().times(-0.25), frame.alpha().times(0.5)));
    }

    /** The vector part of 2 q* q̇ is ω, and that of 2 q* q̈ is α. */
    private static Vec3 angularRate(MovingFrame frame, Quat derivative) {
        return frame.q().conjugate().times(derivative).v().times(2);
    }
}
