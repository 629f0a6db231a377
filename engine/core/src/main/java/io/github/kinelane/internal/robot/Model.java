package io.github.kinelane.internal.robot;

import io.github.kinelane.JointType;
import io.github.kinelane.internal.frame.Pose;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** A robot as the planners see it: plain values, already checked to form one tree. */
public record Model(String root, List<Mechanism> inputs, Map<String, Mechanism> byChildLink) {
    /** A scalar joint's state in terms of an input joint's. */
    public record Drive(int input, double multiplier, double offset, boolean mimics) {
        /** For joints that are not scalar. */
        public static final Drive NONE = new Drive(-1, 0, 0, false);
    }

    /** One joint. */
    public record Mechanism(
            String name,
            JointType type,
            String parentLink,
            String childLink,
            Pose origin,
            Pose childOffset,
            double[] axis,
            double lower,
            double upper,
            Drive drive) {
        /** Whether this frame-valued joint can slide along, or turn about, a coordinate axis at all. */
        boolean allows(boolean slide, int coordinate) {
            if (type == JointType.PLANAR) {
                return slide ? Math.abs(axis[coordinate]) < 1 : axis[coordinate] != 0;
            }
            return !slide || type == JointType.FLOATING;
        }
    }

    /** The joints from the root to a link. */
    public List<Mechanism> pathTo(String link) {
        Deque<Mechanism> path = new ArrayDeque<>();
        for (Mechanism joint = byChildLink.get(link); joint != null; joint = byChildLink.get(joint.parentLink)) {
            path.push(joint);
        }
        return List.copyOf(path);
    }

    String commonAncestor(String first, String second) {
        List<Mechanism> one = pathTo(first);
        List<Mechanism> other = pathTo(second);
        int shared = 0;
        while (shared < Math.min(one.size(), other.size())
                && one.get(shared).name.equals(other.get(shared).name)) {
            shared++;
        }
        return shared == 0 ? root : one.get(shared - 1).childLink;
    }
}
