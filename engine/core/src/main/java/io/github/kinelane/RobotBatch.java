package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.kernel.Plan;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Many instances of one robot: joint states in, link frames out. {@link Kinelane#forward} does the work. */
public final class RobotBatch {
    final RobotState state;
    final Plan plan;

    private final Map<String, FramePool> links = new LinkedHashMap<>();
    private final FramePool[] outputs;

    private RobotBatch(Builder choices) {
        state = RobotState.allocate(choices.robot, choices.size, choices.order, choices.precision, choices.movingBase);
        ForwardPlanner planner = new ForwardPlanner(state, choices.order, choices.order);
        for (String link : choices.robot.links()) {
            if (choices.links.contains(link)) {
                FramePool pool = FramePool.allocate(choices.size, choices.order, choices.precision);
                links.put(link, pool);
                planner.link(link, pool.lanes);
            }
        }
        plan = new Plan(planner.calls());
        outputs = links.values().toArray(new FramePool[0]);
    }

    /** The number of instances. */
    public int size() {
        return state.joints().size();
    }

    /** The states of the revolute and prismatic joints, all zero at first. */
    public JointPool joints() {
        return state.joints();
    }

    /** Sets a floating, planar or spherical joint: the motion of its frame relative to the joint's origin. */
    public void setJointFrame(int index, String joint, Frame motion) {
        FramePool frames = state.jointFrame(joint);
        state.robot().joint(joint).checkState(motion);
        frames.set(index, motion);
    }

    /** The frames of the root link in the world, if the batch was built with a moving base. */
    public FramePool base() {
        FramePool base = state.base();
        if (base == null) {
            throw new IllegalStateException("the batch was built without movingBase()");
        }
        return base;
    }

    /** A link's frames, in the world if the base moves and else in the root link, as of the last forward call. */
    public FramePool link(String link) {
        FramePool pool = links.get(link);
        if (pool == null) {
            throw new IllegalArgumentException(
                    "the batch was built without link '" + state.robot().checkLink(link) + "'");
        }
        return pool;
    }

    /** Room for the Jacobians of a link's origin, in the root link's basis. They follow this batch's joint states. */
    public Jacobian newJacobian(String link) {
        return newJacobian(link, Basis.PARENT, 0, 0, 0);
    }

    /** Room for the Jacobians of a point fixed in a link. {@link Basis#PARENT} means the root link's basis. */
    public Jacobian newJacobian(String link, Basis basis, double x, double y, double z) {
        return new Jacobian(state, link, basis, new Frame().setPosition(x, y, z));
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
        private Set<String> links;
        private Order order = Order.ACCELERATION;
        private Precision precision = Precision.DOUBLE;
        private boolean movingBase;

        Builder(Robot robot, int size) {
            this.robot = robot;
            this.size = Checks.size(size);
            links = Set.copyOf(robot.links());
        }

        /** Computes only these links, and what they need. */
        public Builder links(String... names) {
            links = Arrays.stream(names).map(robot::checkLink).collect(Collectors.toSet());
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

        /** Allocates the batch. */
        public RobotBatch build() {
            return new RobotBatch(this);
        }
    }
}
