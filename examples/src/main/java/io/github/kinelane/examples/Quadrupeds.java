package io.github.kinelane.examples;

import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Joints;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Loads;
import io.github.kinelane.custom.MovingPoint;
import io.github.kinelane.custom.Row;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Table;
import io.github.kinelane.custom.Vec3;
import io.github.kinelane.io.Robots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Drops 1,024 quadrupeds with different loads onto uneven ground, where they come to stand. Run it from the project's
 * root.
 */
public final class Quadrupeds {
    static final int COUNT = 1024;
    static final double SHIN = 0.22;
    static final List<String> LEGS = List.of("front_left", "front_right", "hind_left", "hind_right");

    /** The ground is a square grid of heights. */
    private static final int SIDE = 256;

    private static final double CELL = 0.15;

    private static final double DT = 0.001;
    private static final int SUBSTEPS = 10;
    private static final double[] STANDING_LEG = {0, 0.75, -1.5};

    final Robot robot;
    final RobotBatch batch;
    private final Kinelane engine;
    private final double[] heights = new double[SIDE * SIDE];
    private final Binding step;

    /** The robots start in the air, each tilted in its own way. */
    public Quadrupeds(Kinelane engine, Path urdf) throws IOException {
        this.engine = engine;
        robot = Robots.read(urdf).withFloatingBase("base");
        batch = robot.batch(COUNT).order(Order.VELOCITY).build();
        Random random = new Random(1);
        Arrays.setAll(heights, cell -> random.nextDouble(0, 0.06));
        double[] standing = new double[robot.inputs().size()];
        Arrays.setAll(standing, joint -> STANDING_LEG[joint % STANDING_LEG.length]);
        for (int k = 0; k < COUNT; k++) {
            batch.joints().positions().set(k, standing);
            batch.joints()
                    .frames("base")
                    .set(
                            k,
                            new Frame()
                                    .setPosition(1 + k % 32, 1 + Math.floorDiv(k, 32), random.nextDouble(0.45, 0.55))
                                    .setAxisAngle(
                                            random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), 0.1));
        }
        step = Kernels.compile(this::step)
                .bind()
                .set("joints", batch.joints())
                .set("heights", heights)
                .set("standing", standing)
                .set("payloads", random.doubles(COUNT, 0, 3).toArray());
    }

    private void step(Formula f) {
        Joints dog = f.joints("joints", robot).withPayload(new LinkPoint("trunk", 0, 0, 0.05), f.scalars("payloads"));
        Row standing = Row.of(f.uniforms("standing", robot.inputs().size()));
        f.write("joints", f.repeat(SUBSTEPS, dog, (count, now) -> {
            Loads loads = Loads.of(robot).servos(standing, Scalar.of(120), Scalar.of(6));
            for (String leg : LEGS) {
                LinkPoint foot = new LinkPoint(leg + "_shin", 0, 0, -SHIN);
                loads = loads.force(foot, contact(now.movingPoint(foot), f.table("heights", 1)));
            }
            return now.step(loads, Scalar.of(DT));
        }));
    }

    /** A damped spring that only pushes up, and friction that grows with the slip as far as Coulomb's limit. */
    private static Vec3 contact(MovingPoint foot, Table heights) {
        Scalar depth = height(foot.position(), heights).minus(foot.position().z());
        Scalar spring = depth.times(8000).minus(foot.velocity().z().times(80));
        Scalar push = depth.above(0).pick(spring.max(0), Scalar.of(0));
        Vec3 slip = Vec3.of(foot.velocity().x(), foot.velocity().y(), Scalar.of(0));
        Scalar drag = push.times(0.8).over(slip.norm().max(1e-9)).min(100);
        return Vec3.of(0, 0, 1).times(push).minus(slip.times(drag));
    }

    private static Scalar height(Vec3 place, Table heights) {
        Scalar row = place.y().over(CELL).floor();
        Scalar cell = row.times(SIDE).plus(place.x().over(CELL));
        return heights.interpolate(cell)
                .lerp(heights.interpolate(cell.plus(SIDE)), place.y().over(CELL).minus(row))
                .get(0);
    }

    /** The ground's height under some places, which are x, y and z in turn. */
    double[] heightsAt(double[] places) {
        double[] found = new double[places.length / 3];
        Kernels.compile(f -> f.write("found", height(f.vectors("places"), f.table("heights", 1))))
                .bind()
                .set("places", PointPool.wrap(places))
                .set("heights", heights)
                .set("found", found)
                .run(engine);
        return found;
    }

    /** Simulates so many seconds, and then finds the links. */
    public void run(double seconds) {
        for (long k = Math.round(seconds / DT / SUBSTEPS); k > 0; k--) {
            step.run(engine);
        }
        engine.forward(batch);
    }

    /** How many are upright, clear of the ground, and all but still. */
    public long standing() {
        return IntStream.range(0, COUNT)
                .mapToObj(k -> batch.link("trunk").get(k, new Frame()))
                .filter(Quadrupeds::stands)
                .count();
    }

    private static boolean stands(Frame trunk) {
        double[] velocity = trunk.getVelocity(new double[3]);
        return trunk.directionToParent(new double[] {0, 0, 1}, new double[3])[2] > 0.95
                && trunk.getPosition(new double[3])[2] > 0.25
                && Arrays.stream(velocity).allMatch(part -> Math.abs(part) < 0.05);
    }

    public static void main(String[] args) throws IOException {
        Quadrupeds pack = new Quadrupeds(Kinelane.create(), Path.of("examples/quadruped.urdf"));
        pack.run(0.1);
        System.out.println("after 0.1 s, " + pack.standing() + " of " + COUNT + " stand");
        pack.run(2.9);
        System.out.println("after 3 s, " + pack.standing() + " of " + COUNT + " stand");
    }
}
