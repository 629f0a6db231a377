package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Chains.DT;
import static io.github.kinelane.bench.work.Chains.RADIUS;

import io.github.kinelane.Basis;
import io.github.kinelane.FramePool;
import io.github.kinelane.Indices;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.MovingFrame;
import io.github.kinelane.custom.Quat;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Vec3;
import java.util.Map;
import java.util.function.IntFunction;

/** A step of the {@link Chains}, as two formulas: one for the joints, and one for the bodies. */
final class RigidWork {
    private RigidWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("rigid/kinelane", RigidWork::formulas);
        all.put("rigid/plain", PlainRigid::workload);
        all.put("rigid/lanes", LaneRigid::workload);
    }

    private static Workload formulas(int size) {
        Kinelane engine = Engines.vectors(1);
        Chains chains = new Chains(size);
        FramePool bodies = FramePool.allocate(size, Order.VELOCITY);
        bodies.copyFrom(chains.bodies, 0, 0, size);
        PointPool forces = PointPool.allocate(size, Order.POSE);
        PointPool torques = PointPool.allocate(size, Order.POSE);
        Indices first = Indices.of(chains.first, chains.joints, size);
        Indices second = Indices.of(chains.second, chains.joints, size);
        Binding joints = Kernels.compile(RigidWork::pull)
                .bind()
                .set("first", bodies.at(first))
                .set("second", bodies.at(second))
                .set("firstAnchors", pool(chains.firstAnchors))
                .set("secondAnchors", pool(chains.secondAnchors))
                .set("firstForces", forces.at(first))
                .set("secondForces", forces.at(second))
                .set("firstTorques", torques.at(first))
                .set("secondTorques", torques.at(second));
        Binding move = Kernels.compile(RigidWork::move)
                .bind()
                .set("bodies", bodies)
                .set("inverseMasses", chains.inverseMasses)
                .set("moments", pool(chains.moments))
                .set("forces", forces)
                .set("torques", torques);
        return new Workload(
                () -> {
                    joints.run(engine);
                    move.run(engine);
                },
                k -> bodies.get(k, new double[Chains.WIDTH]));
    }

    private static PointPool pool(double[] vectors) {
        PointPool pool = PointPool.allocate(vectors.length / 3, Order.POSE);
        pool.copyFrom(vectors, 0, 0, pool.size());
        return pool;
    }

    /** Torques are in each body's own basis. */
    private static void pull(Formula f) {
        MovingFrame first = f.frames("first");
        MovingFrame second = f.frames("second");
        Vec3 firstAnchor = f.vectors("firstAnchors");
        Vec3 secondAnchor = f.vectors("secondAnchors");
        Vec3 line = second.position()
                .minus(first.position())
                .plus(second.rotation().rotate(secondAnchor))
                .minus(first.rotation().rotate(firstAnchor));
        Vec3 along = line.normalised();
        Vec3 firstLever = firstAnchor.cross(first.rotation().unrotate(along));
        Vec3 secondLever = secondAnchor.cross(second.rotation().unrotate(along));
        Scalar parting = second.velocity()
                .minus(first.velocity())
                .dot(along)
                .plus(second.angularVelocity(Basis.LOCAL).dot(secondLever))
                .minus(first.angularVelocity(Basis.LOCAL).dot(firstLever));
        Scalar tension = line.norm()
                .minus(Chains.JOINT_LENGTH)
                .times(Chains.JOINT_STIFFNESS)
                .plus(parting.times(Chains.JOINT_DAMPING));
        f.add("firstForces", along.times(tension));
        f.add("secondForces", along.times(tension).negate());
        f.add("firstTorques", firstLever.times(tension));
        f.add("secondTorques", secondLever.times(tension).negate());
    }

    /** Semi-implicit Euler, as games have it. */
    private static void move(Formula f) {
        MovingFrame body = f.frames("bodies");
        Vec3 omega = body.angularVelocity(Basis.LOCAL);
        Vec3 moments = f.vectors("moments");
        Vec3 down = Vec3.of(0, 0, -RADIUS);
        Vec3 contact = contact(body, down);
        Vec3 momentum = Vec3.of(
                moments.x().times(omega.x()),
                moments.y().times(omega.y()),
                moments.z().times(omega.z()));
        Vec3 impulse = f.vectors("torques")
                .plus(body.rotation().unrotate(down.cross(contact)))
                .minus(omega.cross(momentum))
                .times(DT);
        Vec3 spin = omega.plus(Vec3.of(
                impulse.x().over(moments.x()),
                impulse.y().over(moments.y()),
                impulse.z().over(moments.z())));
        Vec3 velocity = body.velocity()
                .plus(f.vectors("forces")
                        .plus(contact)
                        .times(f.scalars("inverseMasses").times(DT)))
                .plus(Vec3.of(0, 0, -Chains.GRAVITY * DT));
        Quat q = body.rotation();
        Vec3 half = spin.times(DT / 2);
        Quat turned = Quat.of(
                q.w().minus(q.xyz().dot(half)),
                q.xyz().plus(half.times(q.w())).plus(q.xyz().cross(half)));
        f.write(
                "bodies",
                body.withPosition(body.position().plus(velocity.times(DT)))
                        .withRotation(turned)
                        .withVelocity(velocity)
                        .withAngularVelocity(Basis.LOCAL, spin));
        f.write("forces", Vec3.ZERO);
        f.write("torques", Vec3.ZERO);
    }

    private static Vec3 contact(MovingFrame body, Vec3 down) {
        Vec3 slip = body.velocity().plus(body.angularVelocity(Basis.PARENT).cross(down));
        Scalar depth = Scalar.of(RADIUS).minus(body.position().z());
        Scalar push = depth.times(Chains.GROUND_STIFFNESS).minus(slip.z().times(Chains.GROUND_DAMPING));
        Scalar normal = depth.above(0).pick(push.max(0), Scalar.of(0));
        Scalar drag = normal.times(-Chains.FRICTION)
                .over(slip.x()
                        .squared()
                        .plus(slip.y().squared())
                        .plus(Chains.CREEP)
                        .sqrt());
        return Vec3.of(slip.x().times(drag), slip.y().times(drag), normal);
    }
}
