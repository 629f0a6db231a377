package io.github.kinelane.custom;

import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.LinkMass;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.formulas.dynamics.MatrixPose;
import io.github.kinelane.formulas.dynamics.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one copy differs from its robot.
 *
 * @param origins by joint, the lanes of a pose
 * @param masses by link
 */
record Build(Robot robot, Map<String, List<Expr>> origins, Map<String, Moments> masses) {
    static Build of(Robot robot) {
        return new Build(robot, Map.of(), Map.of());
    }

    Build withOrigin(String joint, MovingFrame origin) {
        Map<String, List<Expr>> more = new HashMap<>(origins);
        more.put(
                robot.joint(joint).name(),
                MovingFrame.of(origin.position(), origin.rotation()).lanes());
        return new Build(robot, more, masses);
    }

    /** Any payload is lost, so that comes afterwards. */
    Build withMass(String link, Expr kilograms) {
        LinkMass usual = known(link);
        if (!(usual.kilograms() > 0) || masses.containsKey(link)) {
            throw new IllegalArgumentException("link '" + link
                    + (masses.containsKey(link)
                            ? "' has another mass or a payload already; set its mass once, and first"
                            : "' has no mass to scale; give it one with Robot.withMass, or add a payload"));
        }
        return with(link, moments(usual.times(1 / usual.kilograms())).times(kilograms));
    }

    Build withPayload(LinkPoint point, Expr kilograms) {
        return with(point.link(), mass(point.link()).plus(Moments.ofPoint(kilograms, place(point).value)));
    }

    private Build with(String link, Moments mass) {
        Map<String, Moments> more = new HashMap<>(masses);
        more.put(link, mass);
        return new Build(robot, origins, more);
    }

    Moments mass(String link) {
        Moments own = masses.get(link);
        return own != null ? own : moments(known(link));
    }

    private LinkMass known(String link) {
        LinkMass mass = robot.mass(link);
        if (mass.whyUnknown().isPresent()) {
            throw new IllegalArgumentException("link '" + link + "' has no known mass: "
                    + mass.whyUnknown().get());
        }
        return mass;
    }

    private static Moments moments(LinkMass mass) {
        Row inertia = new Row(Arrays.stream(mass.inertia()).mapToObj(Expr::of).toList());
        return Moments.of(
                Expr.of(mass.kilograms()),
                constant(mass.centre()).value,
                io.github.kinelane.compiler.graph.Mat3.of(inertia.lanes()));
    }

    /** Null if it is the robot's own. */
    @Nullable
    MovingFrame origin(Joint joint) {
        List<Expr> lanes = origins.get(joint.name());
        return lanes == null ? null : MovingFrame.ofLanes(lanes, Order.POSE);
    }

    MatrixPose originPose(Joint joint) {
        MovingFrame own = origin(joint);
        return own == null ? pose(joint.origin()) : pose(own).rounded();
    }

    static MatrixPose pose(MovingFrame frame) {
        return new MatrixPose(
                io.github.kinelane.compiler.graph.Mat3.of(frame.rotation().value), frame.position().value);
    }

    static MatrixPose pose(Frame fixed) {
        double[] numbers = fixed.getMatrixRowMajor(new double[16]);
        List<Expr> turn = new ArrayList<>();
        for (int k = 0; k < 9; k++) {
            turn.add(Expr.of(numbers[k / 3 * 4 + k % 3]));
        }
        MatrixPose turned = new MatrixPose(io.github.kinelane.compiler.graph.Mat3.of(turn), Vec3.ZERO.value).rounded();
        return new MatrixPose(turned.rotation(), Vec3.of(numbers[3], numbers[7], numbers[11]).value);
    }

    static Vec3 constant(double[] xyz) {
        return Vec3.of(xyz[0], xyz[1], xyz[2]);
    }

    static Vec3 place(LinkPoint point) {
        return Vec3.of(point.x(), point.y(), point.z());
    }
}
