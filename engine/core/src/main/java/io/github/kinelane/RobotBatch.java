package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.robot.ForwardPlanner;
import io.github.kinelane.internal.robot.JacobianPlan;
import io.github.kinelane.internal.robot.RobotState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Many instances of one robot: joint states in, link frames out. {@link Kinelane#forward} does the work.
 *
 * <pre>{@code
 * RobotBatch batch = robot.batch(4096).links("tool").order(Order.POSE).build();
 * batch.joints().copyFrom(positions, 0, 0, 4096);
 * engine.forward(batch);
 * batch.link("tool").copyTo(poses, 0, 0, 4096);
 * }</pre>
 */
public final class RobotBatch {
    final Plan plan;

    private final Robot robot;
    private final JointPool joints;

    private final @Nullable FramePool base;
    private final RobotState state;

    private final Map<String, FramePool> links = new LinkedHashMap<>();
    private final FramePool[] outputs;
    private final Items allPoints;
    private final List<PointPool> points = new ArrayList<>();

    private RobotBatch(Builder choices) {
        robot = choices.robot;
        joints = JointPool.allocate(robot, choices.size, choices.order, choices.precision);
        base = choices.movingBase ? choices.allocateFrames() : null;
        Map<String, Lanes> jointLanes = new HashMap<>();
        for (String joint : joints.frameJoints()) {
            jointLanes.put(joint, joints.frames(joint).lanes);
        }
        state = new RobotState(robot.model, joints.lanes, choices.order, jointLanes, base == null ? null : base.lanes);
        Set<String> asked =
                choices.links != null ? choices.links : choices.points.isEmpty() ? Set.copyOf(robot.links()) : Set.of();

        Map<String, Lanes> linkLanes = new LinkedHashMap<>();
        for (String link : choices.robot.links()) {
            if (asked.contains(link)) {
                FramePool pool = choices.allocateFrames();
                links.put(link, pool);
                linkLanes.put(link, pool.lanes);
            }
        }
        int width = choices.pointOrder.pointWidth();
        Lanes pointLanes = Lanes.allocate(choices.size, width * choices.points.size(), joints.floats());

        allPoints = new Items(new PoolExchange(pointLanes, pointLanes.width, null), null);
        for (int lane = 0; lane < pointLanes.width; lane += width) {
            points.add(new PointPool(pointLanes.from(lane), choices.pointOrder));
        }
        if (choices.observer != null) {
            plan = new Plan(ForwardPlanner.seenFrom(choices.observer, state, choices.order, linkLanes));
        } else {
            ForwardPlanner planner = new ForwardPlanner(state, asked.isEmpty() ? choices.pointOrder : choices.order);
            linkLanes.forEach(planner::link);
            planner.points(choices.points, choices.pointOrder, pointLanes);
            plan = new Plan(planner.calls());
        }
        outputs = links.values().toArray(new FramePool[0]);
    }

    /** The number of instances. */
    public int size() {
        return joints.size();
    }

    /** The states of the revolute and prismatic joints, all zero at first. */
    public JointPool joints() {
        return joints;
    }

    /**
     * Sets a floating, planar or spherical joint: the motion of its frame relative to the joint's origin.
     *
     * @throws IllegalArgumentException if there is no such joint, or the motion leaves its freedom by over 1e-6
     */
    public void setJointFrame(int index, String joint, Frame motion) {
        FramePool frames = joints.frames(joint);
        robot.joint(joint).checkState(motion);
        frames.set(index, motion);
    }

    /**
     * The frames of the root link in the world, if the batch was built with a moving base.
     *
     * @throws IllegalStateException if it was not
     */
    public FramePool base() {

        if (base == null) {
            throw new IllegalStateException("the batch was built without movingBase()");
        }
        return base;
    }

    /**
     * A link's frames as of the last forward call: in the root link, the world of a moving base, or the observer.
     *
     * @throws IllegalArgumentException if the batch does not compute that link
     */
    public FramePool link(String link) {
        FramePool pool = links.get(link);
        if (pool == null) {
            throw new IllegalArgumentException("the batch was built without link '" + robot.checkLink(link) + "'");
        }
        return pool;
    }

    /** One of the {@linkplain Builder#points points} for every instance, seen as {@link #link} frames are. */
    public PointPool point(int number) {
        return points.get(Objects.checkIndex(number, points.size()));
    }

    /** All the points, to copy out in bulk. An item has one instance's points, one after another. */
    public Items points() {
        return allPoints;
    }

    /** Room for the Jacobians of a link's origin, in the root link's basis. They follow this batch's joint states. */
    public Jacobian newJacobian(String link) {
        return newJacobian(link, Basis.PARENT, 0, 0, 0);
    }

    /** Room for the Jacobians of a point fixed in a link. {@link Basis#PARENT} means the root link's basis. */
    public Jacobian newJacobian(String link, Basis basis, double x, double y, double z) {
        Checks.finite("a position", x, y, z);
        return new Jacobian(new JacobianPlan(state, robot.checkLink(link), basis, Pose.at(x, y, z)), joints.order());
    }

    void changed(int from, int to) {
        for (FramePool pool : outputs) {
            pool.changed(from, to);
        }
    }

    /** The choices for a batch. */
    public static final class Builder {
        private final Robot robot;
        private final int size;
        private @Nullable Set<String> links;
        private List<LinkPoint> points = List.of();
        private Order pointOrder = Order.POSE;
        private Order order = Order.ACCELERATION;
        private Precision precision = Precision.DOUBLE;
        private boolean movingBase;
        private @Nullable String observer;

        Builder(Robot robot, int size) {
            this.robot = robot;
            this.size = Pool.checkSize(size);
        }

        /**
         * Computes only these links, and what they need.
         *
         * @throws IllegalArgumentException if the robot lacks one
         */
        public Builder links(String... names) {
            links = Arrays.stream(names).map(robot::checkLink).collect(Collectors.toSet());
            return this;
        }

        /**
         * Computes the positions of points that are fixed in links, and no link's frame unless {@link #links} names it.
         */
        public Builder points(List<LinkPoint> fixed) {
            return points(fixed, Order.POSE);
        }

        /** Like {@link #points(List)}, with rates up to an order. */
        public Builder points(List<LinkPoint> fixed, Order highest) {
            fixed.forEach(point -> robot.checkLink(point.link()));
            points = List.copyOf(fixed);
            pointOrder = requireNonNull(highest);
            return this;
        }

        /** Computes only up to this order. */
        public Builder order(Order highest) {
            order = requireNonNull(highest);
            return this;
        }

        /** Stores and computes in this precision. */
        public Builder precision(Precision type) {
            precision = requireNonNull(type);
            return this;
        }

        /** Gives each instance a base frame of its own. */
        public Builder movingBase() {
            movingBase = true;
            return this;
        }

        /**
         * Computes the links as this one sees them, and no points. That goes through their nearest common ancestor, so
         * it loses nothing to a distant base.
         */
        public Builder relativeTo(String link) {
            observer = robot.checkLink(link);
            return this;
        }

        private FramePool allocateFrames() {
            return FramePool.allocate(size, order, precision);
        }

        /**
         * Allocates the batch.
         *
         * @throws IllegalArgumentException if the points have a higher order than the batch, or it has both points and
         *     an observer
         */
        public RobotBatch build() {
            Checks.holds("a batch with such points", order, pointOrder);
            if (observer != null && !points.isEmpty()) {
                throw new IllegalArgumentException("a batch that is relative to a link has no points");
            }
            return new RobotBatch(this);
        }
    }
}
