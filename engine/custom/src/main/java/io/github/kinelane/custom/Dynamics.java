package io.github.kinelane.custom;

import io.github.kinelane.Joint;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.custom.Loads.Servo;
import io.github.kinelane.formulas.dynamics.BodyTree;
import io.github.kinelane.formulas.dynamics.MassMatrix;
import io.github.kinelane.formulas.dynamics.MatrixPose;
import io.github.kinelane.formulas.dynamics.Moments;
import io.github.kinelane.formulas.dynamics.Spatial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/** The equation of motion M(q) a + c(q, v) = τ for one state of a robot, with M and c from its {@link BodyTree}. */
final class Dynamics {
    /** Each robot warns once, however many formulas and states it is in. */
    private static final Set<Robot> CHECKED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final Joints joints;
    private final Linkage linkage;
    private final BodyTree tree;

    /** The root has none, since what is fixed to it cannot matter. */
    private final List<Moments> bodies;

    Dynamics(Joints joints, Linkage linkage) {
        this.joints = joints;
        this.linkage = linkage;
        tree = linkage.tree;
        bodies = new ArrayList<>(Collections.nCopies(tree.size(), Moments.ZERO));
        List<String> impossible = new ArrayList<>();
        for (String link : joints.robot.links()) {
            Linkage.Seat seat = linkage.seat(link);
            if (seat.body() > 0) {
                bodies.set(
                        seat.body(),
                        bodies.get(seat.body()).plus(joints.build.mass(link).toParent(seat.pose())));
                impossible.addAll(joints.robot.mass(link).isPossible() ? List.of() : List.of("'" + link + "'"));
            }
        }
        if (!impossible.isEmpty() && CHECKED.add(joints.robot)) {
            System.getLogger("io.github.kinelane")
                    .log(
                            System.Logger.Level.WARNING,
                            "these links have a mass or an inertia that no real body can have, which is used as given: "
                                    + String.join(", ", impossible));
        }
    }

    /** What each coordinate needs beside the loads, to have these accelerations. */
    List<Expr> efforts(Loads loads, List<Expr> accelerations) {
        if (!loads.robot.inputs().equals(joints.robot.inputs())) {
            throw new IllegalArgumentException("the loads are for another robot than the joints");
        }
        List<Expr> efforts = tree.efforts(bodies, tree.motions(accelerations, loads.gravity.value), pushes(loads));
        List<Expr> velocities = linkage.rates(Order.VELOCITY);
        for (int k = 0; k < efforts.size(); k++) {
            Expr friction = loads.isDamped ? linkage.dampings.get(k).times(velocities.get(k)) : Expr.ZERO;
            Expr given = k < loads.efforts.width() ? loads.efforts.get(k).expr : Expr.ZERO;
            efforts.set(
                    k,
                    efforts.get(k)
                            .plus(linkage.armatures.get(k).times(accelerations.get(k)))
                            .plus(friction)
                            .minus(given));
        }
        for (Servo servo : loads.servos) {
            efforts.set(
                    servo.input(),
                    efforts.get(servo.input()).minus(demand(servo).times(share(servo))));
        }
        return efforts;
    }

    private List<Spatial> pushes(Loads loads) {
        List<Spatial> sums = new ArrayList<>(Collections.nCopies(tree.size(), Spatial.ZERO));
        for (Loads.Push push : loads.pushes) {
            Linkage.Seat seat = linkage.seat(push.point().link());
            Spatial local = new Spatial(
                    tree.directionToBody(seat.body(), push.torque().value),
                    tree.directionToBody(seat.body(), push.force().value));
            MatrixPose point = new MatrixPose(
                    MatrixPose.IDENTITY.rotation(), seat.pose().toParent(Build.place(push.point()).value));
            sums.set(seat.body(), sums.get(seat.body()).plus(local.forceToParent(point)));
        }
        return sums;
    }

    /** A servo's effort before its limit. */
    private Expr demand(Servo servo) {
        Expr error = servo.target().expr.minus(joints.levels.get(0).get(servo.input()));
        return servo.stiffness()
                .expr
                .times(error)
                .minus(servo.damping().expr.times(joints.levels.get(1).get(servo.input())));
    }

    /** The share of its gains that keeps a servo within its limit. */
    private Expr share(Servo servo) {
        Expr limit = Expr.of(joints.robot.inputs().get(servo.input()).effortLimit());
        return limit.is(Double.POSITIVE_INFINITY)
                ? Expr.ONE
                : limit.over(demand(servo).abs().clampedBelow(limit));
    }

    MassMatrix massMatrix() {
        MassMatrix matrix = tree.massMatrix(bodies);
        for (int k = 0; k < linkage.armatures.size(); k++) {
            matrix.addDiagonal(k, linkage.armatures.get(k));
        }
        return matrix;
    }

    /**
     * Forward dynamics, with the damping D and the servos' stiffness K taken at the end of a step of dt: (M + dt D +
     * dt² K) a = τ − c − dt K v.
     */
    List<Expr> accelerations(Loads loads, Expr dt) {
        MassMatrix matrix = massMatrix();
        List<Expr> net = new ArrayList<>();
        for (Expr lacking : efforts(loads, tree.zeros())) {
            int k = net.size();
            checkMovesMass(k, matrix.row(k).get(k));
            matrix.addDiagonal(k, loads.isDamped ? linkage.dampings.get(k).times(dt) : Expr.ZERO);
            net.add(lacking.negate());
        }
        for (Servo servo : loads.servos) {
            int k = servo.input();
            Expr stiffening = servo.stiffness().expr.times(dt);
            matrix.addDiagonal(
                    k, servo.damping().expr.plus(stiffening).times(dt).times(share(servo)));
            net.set(
                    k,
                    net.get(k)
                            .minus(stiffening.times(joints.levels.get(1).get(k)).times(share(servo))));
        }
        return matrix.solve(net);
    }

    private void checkMovesMass(int coordinate, Expr inertia) {
        if (inertia.is(0)) {
            Joint joint = linkage.owners.get(coordinate);
            throw new IllegalArgumentException("joint '" + joint.name()
                    + "' moves nothing that has mass, so its acceleration has no bound; give link '" + joint.childLink()
                    + "' a mass and an inertia, or the joint an armature");
        }
    }

    /** All that moves, as one body in the root. */
    Moments whole() {
        return tree.composites(bodies).get(0);
    }

    Spatial momentum() {
        return tree.momentum(bodies);
    }

    Expr kineticEnergy() {
        Expr energy = tree.kineticEnergy(bodies);
        List<Expr> velocities = linkage.rates(Order.VELOCITY);
        for (int k = 0; k < velocities.size(); k++) {
            energy = energy.plus(
                    linkage.armatures.get(k).times(0.5).times(velocities.get(k).squared()));
        }
        return energy;
    }
}
