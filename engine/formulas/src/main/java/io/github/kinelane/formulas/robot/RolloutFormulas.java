package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.FrameFormulas;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.frame.MovingPoint;
import io.github.kinelane.formulas.frame.Order;
import java.util.List;

/** What a rollout needs besides link frames: joints that advance, and points that are fixed in links. */
public final class RolloutFormulas {
    /** The points that one call moves, with one matrix that never leaves the registers. */
    public enum Group {
        ONE(1),
        TWO(2),
        FOUR(4);

        final int points;

        Group(int points) {
            this.points = points;
        }
    }

    private RolloutFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("RolloutKernels")
                .withFloats()
                .add("points", RolloutFormulas::points)
                .add("step", RolloutFormulas::step);
    }

    /** Writes each point's lanes after those of the one before. */
    private static void points(Formula f) {
        int count = f.variant("group", Group.class).points;
        Order order = FrameFormulas.order(f);
        MovingFrame link = FrameFormulas.frame(f, "link");
        Mat3 matrix = Mat3.of(link.q());
        List<Expr> offsets = f.uniforms("offsets", 3 * Group.FOUR.points);
        for (int k = 0; k < count; k++) {
            MovingPoint carried = link.carry(MovingPoint.at(Vec3.at(offsets, 3 * k)));
            f.output(
                    "out",
                    3 * order.levels() * k,
                    link.origin().plus(carried.map(matrix::times)).lanes(order));
        }
    }

    private static void step(Formula f) {
        Expr dt = f.uniform("dt");
        Expr velocity = f.lane("velocity");
        Expr acceleration = f.lane("acceleration");
        f.output(
                "newPosition",
                f.lane("position")
                        .plus(velocity.plus(acceleration.times(dt.times(0.5))).times(dt)));
        f.output("newVelocity", velocity.plus(acceleration.times(dt)));
    }
}
