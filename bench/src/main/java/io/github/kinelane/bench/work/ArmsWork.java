package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Episodes.A;
import static io.github.kinelane.bench.work.Episodes.ARMATURE;
import static io.github.kinelane.bench.work.Episodes.BUILD;
import static io.github.kinelane.bench.work.Episodes.CENTRES;
import static io.github.kinelane.bench.work.Episodes.D;
import static io.github.kinelane.bench.work.Episodes.DAMPING;
import static io.github.kinelane.bench.work.Episodes.DT;
import static io.github.kinelane.bench.work.Episodes.EFFORT_LIMITS;
import static io.github.kinelane.bench.work.Episodes.JOINTS;
import static io.github.kinelane.bench.work.Episodes.MASSES;
import static io.github.kinelane.bench.work.Episodes.MOMENTS;
import static io.github.kinelane.bench.work.Episodes.STIFFNESS;
import static io.github.kinelane.bench.work.Episodes.SUBSTEPS;
import static io.github.kinelane.bench.work.Episodes.TWISTS;

import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointPool;
import io.github.kinelane.JointType;
import io.github.kinelane.Kinelane;
import io.github.kinelane.LinkMass;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RowPool;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Joints;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Loads;
import io.github.kinelane.custom.MovingFrame;
import io.github.kinelane.custom.MovingPoint;
import io.github.kinelane.custom.Row;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The {@link Episodes} on the built-in dynamics. */
final class ArmsWork {
    private ArmsWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("arms/kinelane-float", ArmsWork::formula);
        all.put("arms/plain-float", PlainArms::workload);
    }

    private static Workload formula(int size) {
        Kinelane engine = Engines.vectors(1);
        Episodes episodes = new Episodes(size);
        Robot ur5 = robot();
        JointPool joints = JointPool.allocate(ur5, size, Order.VELOCITY, Precision.FLOAT);
        RowPool builds = RowPool.allocate(size, BUILD, Precision.FLOAT);
        Binding step = Kernels.compile(f -> step(f, ur5))
                .bind()
                .set("joints", joints)
                .set("builds", builds)
                .set("targets", episodes.targets)
                .set("seen", episodes.observations)
                .set("rewards", episodes.rewards);
        return episodes.workload(
                (arm, state, build) -> {
                    joints.set(arm, state);
                    builds.set(arm, build);
                },
                () -> step.run(engine));
    }

    private static void step(Formula f, Robot ur5) {
        Row build = f.row("builds", BUILD);
        Joints arm = f.joints("joints", ur5);
        for (int k = 0; k < JOINTS; k++) {
            MovingFrame end = MovingFrame.of(ur5.joint("length" + k).origin());
            arm = arm.withOrigin("length" + k, end.withPosition(end.position().times(build.get(k))))
                    .withMass("link" + (k + 1), build.get(JOINTS + k));
        }
        Loads loads = Loads.of(ur5).servos(f.row("targets", JOINTS), Scalar.of(STIFFNESS), Scalar.of(DAMPING));
        Joints next = f.repeat(SUBSTEPS, arm, (count, now) -> now.step(loads, Scalar.of(DT)));
        MovingPoint tool = next.movingPoint(new LinkPoint("link6", 0, 0, 0));
        Vec3 miss = tool.position().minus(build.vector(2 * JOINTS));
        f.write("joints", next);
        f.write("seen", Row.of(Row.of(next.positions()), Row.of(next.velocities()), miss, tool.velocity()));
        f.write(
                "rewards",
                miss.norm().plus(tool.velocity().normSquared().times(0.01)).negate());
    }

    /** Each link's length is a fixed joint of its own, so that a copy can change it. */
    private static Robot robot() {
        List<Joint> joints = new ArrayList<>();
        Map<String, LinkMass> masses = new HashMap<>();
        for (int k = 0; k < JOINTS; k++) {
            joints.add(Joint.of("joint" + k, JointType.REVOLUTE, "link" + k, "hub" + k)
                    .withAxis(0, 0, 1)
                    .withArmature(ARMATURE)
                    .withEffortLimit(EFFORT_LIMITS[k]));
            joints.add(Joint.of("length" + k, JointType.FIXED, "hub" + k, "link" + (k + 1))
                    .withOrigin(new Frame().setPosition(A[k], 0, D[k]).setAxisAngle(1, 0, 0, TWISTS[k] * Math.PI / 2)));
            masses.put(
                    "link" + (k + 1),
                    LinkMass.of(1)
                            .withCentre(CENTRES[k][0], CENTRES[k][1], CENTRES[k][2])
                            .withInertia(MOMENTS[k][0], MOMENTS[k][1], MOMENTS[k][2], 0, 0, 0)
                            .times(MASSES[k]));
        }
        return Robot.of("ur5", joints).withMasses(masses);
    }
}
