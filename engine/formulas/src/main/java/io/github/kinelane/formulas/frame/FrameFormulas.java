package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.rotation.InvariantForm;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The frame algebra, for pools and for single values. */
public final class FrameFormulas {
    private FrameFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("FrameKernels")
                .withFloats()
                .addOrders("COMPOSE", binary(MovingFrame::compose))
                .addOrders("RELATIVE", binary(MovingFrame::relative))
                .addOrders("INVERSE_COMPOSE", binary(MovingFrame::inverseCompose))
                .addOrders("TRANSLATE", binary(MovingFrame::translate))
                .addOrders("ROTATE", binary(MovingFrame::rotate))
                .addOrders("INVERT", unary(MovingFrame::invert))
                .addOrders("NORMALISE", unary(MovingFrame::normalise))
                .addOrders("COPY", unary(frame -> frame))
                .add("MATRIX", FrameFormulas::matrix);
    }

    public static Catalogue singles() {
        return new Catalogue("Singles")
                .add("compose", 2, (f, moving) -> binary(MovingFrame::compose).accept(f, 2 * moving))
                .add("relative", 2, (f, moving) -> binary(MovingFrame::relative).accept(f, 2 * moving))
                .add(
                        "inverseCompose",
                        2,
                        (f, moving) -> binary(MovingFrame::inverseCompose).accept(f, 2 * moving))
                .add("invert", 2, (f, moving) -> unary(MovingFrame::invert).accept(f, 2 * moving))
                .add("translate", f -> binary(MovingFrame::translate).accept(f, 2))
                .add("rotate", f -> binary(MovingFrame::rotate).accept(f, 2))
                .add("normalise", f -> unary(MovingFrame::normalise).accept(f, 0))
                .add("matrix", FrameFormulas::matrix)
                .add(
                        "fromAxisAngle",
                        f -> f.output(
                                InvariantForm.AXIS_ANGLE.toQuaternion(f.input()).lanes()))
                .add(
                        "fromMatrix",
                        f -> f.output(Mat3.of(f.input())
                                .scaledQuaternion()
                                .normalised()
                                .shorter()
                                .lanes()))
                .addOrders(
                        "toParent",
                        (f, order) -> f.output(
                                frame(f).toParent(MovingPoint.of(f.input())).lanes(order)))
                .addOrders(
                        "toLocal",
                        (f, order) -> f.output(
                                frame(f).toLocal(MovingPoint.of(f.input())).lanes(order)))
                .add(
                        "vectorToParent",
                        f -> f.output(frame(f).q().rotate(Vec3.of(f.input())).lanes()))
                .add(
                        "vectorToLocal",
                        f -> f.output(frame(f).q().unrotate(Vec3.of(f.input())).lanes()))
                .add("quaternionRate", f -> f.output(quaternionRate(frame(f)).lanes()))
                .add(
                        "quaternionAcceleration",
                        f -> f.output(quaternionAcceleration(frame(f)).lanes()))
                // The vector part of 2 q* q̇ is ω, and that of 2 q* q̈ is α.
                .add(
                        "fromQuaternionDerivative",
                        f -> f.output(frame(f).q()
                                .conjugate()
                                .times(Quat.of(f.input()))
                                .v()
                                .times(2)
                                .lanes()));
    }

    public static MovingFrame frame(Formula f) {
        return MovingFrame.of(f.input());
    }

    private static BiConsumer<Formula, Integer> binary(BinaryOperator<MovingFrame> operation) {
        return (f, order) -> f.output(operation.apply(frame(f), frame(f)).lanes(order));
    }

    private static BiConsumer<Formula, Integer> unary(UnaryOperator<MovingFrame> operation) {
        return (f, order) -> f.output(operation.apply(frame(f)).lanes(order));
    }

    private static void matrix(Formula f) {
        f.output(Mat3.of(frame(f).q()).lanes());
    }

    private static Quat quaternionRate(MovingFrame frame) {
        return frame.q().times(Quat.pure(frame.omega().times(0.5)));
    }

    private static Quat quaternionAcceleration(MovingFrame frame) {
        return frame.q()
                .times(new Quat(
                        frame.omega().normSquared().times(-0.25), frame.alpha().times(0.5)));
    }
}
