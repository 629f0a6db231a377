package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.ros.internal.message.Message;
import io.github.kinelane.ros.internal.message.MessageType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Transforms, stamped poses, paths and odometry as rows of frames. */
final class Poses {
    private static final List<String> POSE = Frame.COLUMNS.subList(0, Order.POSE.frameWidth());

    /** Odometry's twist is in the child's basis, the linear part too. */
    private static final List<String> TWIST = List.of("local_vx", "local_vy", "local_vz", "wx", "wy", "wz");

    private static final String PARENT = "frame_id";
    private static final String CHILD = "child_frame_id";

    private Poses() {}

    static boolean areIn(MessageType type) {
        return Stream.of(
                        "pose.orientation",
                        "pose.pose.orientation",
                        "poses.pose.orientation",
                        "poses.orientation",
                        "transform.rotation")
                .anyMatch(type::has);
    }

    /** The message, or each of its parts that has a header of its own. */
    static void eachStamped(Message message, Consumer<Message> action) {
        String list = message.type().has("transforms") ? "transforms" : "poses";
        if (message.type().has(list + ".header")) {
            message.each(list, action);
        } else if (message.type().has("header.stamp")) {
            action.accept(message);
        }
    }

    private static List<Message> stamped(Message message) {
        List<Message> parts = new ArrayList<>();
        eachStamped(message, parts::add);
        return parts;
    }

    private static List<Field> fields(boolean twist, String... names) {
        return Field.join(List.of(
                List.of(RowQueue.TIME),
                Field.reals(POSE),
                Field.reals(twist ? TWIST : List.of()),
                Arrays.stream(names).map(name -> new Field(name, Type.TEXT)).toList()));
    }

    static Rows rows(Messages messages) throws IOException {
        List<MessageType> first = new ArrayList<>();
        try (Messages ahead = messages.again()) {
            ahead.next(message -> first.add(message.type()));
        }
        boolean twist = first.stream().anyMatch(type -> type.has("twist.twist.angular", CHILD));
        boolean hasChild = first.stream().anyMatch(type -> type.has(CHILD) || type.has("transforms"));
        List<Field> fields = hasChild ? fields(twist, PARENT, CHILD) : fields(twist, PARENT);
        if (first.stream().anyMatch(type -> type.has("poses.header"))) {
            return RowQueue.revised(fields, messages, (path, rows) -> addPath(messages, path, rows));
        }
        return RowQueue.of(fields, messages, (message, rows) -> {
            for (Message part : stamped(message)) {
                long time = messages.time(part);
                String[] names = hasChild
                        ? new String[] {part.frame().intern(), part.frame(CHILD).intern()}
                        : new String[] {part.frame().intern()};
                if (part.type().has("poses")) {
                    part.each("poses", pose -> add(messages, rows, time, numbers(pose, false), names));
                } else {
                    add(messages, rows, time, numbers(part, twist), names);
                }
            }
        });
    }

    private static void add(Messages messages, RowQueue rows, long time, double[] numbers, String... names) {
        if (isPose(numbers)) {
            rows.add(time, numbers, names);
        } else {
            messages.warnOnce(
                    "null",
                    "some poses on " + Source.quote(messages.topic())
                            + " are null or NaN, as when tracking is lost, and are left out; the first is at "
                            + Times.format(time));
        }
    }

    private static boolean isPose(double[] pose) {
        double squared = pose[3] * pose[3] + pose[4] * pose[4] + pose[5] * pose[5] + pose[6] * pose[6];
        return squared > 1e-6 && Double.isFinite(squared + pose[0] + pose[1] + pose[2]);
    }

    /**
     * A path is published again as it grows or is corrected, so each message replaces the poses of the times that it
     * spans.
     */
    private static void addPath(Messages messages, Message path, RowQueue rows) {
        List<Message> poses = stamped(path);
        LongSummaryStatistics span = poses.stream().mapToLong(Message::stamp).summaryStatistics();
        rows.waiting.removeIf(row -> row.time() >= span.getMin() && row.time() <= span.getMax());
        String frame = path.frame();
        poses.forEach(pose ->
                add(messages, rows, pose.stamp(), numbers(pose, false), frame.isEmpty() ? pose.frame() : frame));
    }

    /** Like tf2, it passes over a transform that is none. */
    static Rows edges(Messages messages) throws IOException {
        return RowQueue.of(fields(false, PARENT, CHILD, "static"), messages, (message, rows) -> {
            boolean fixed = messages.topic().endsWith("tf_static");
            for (Message transform : stamped(message)) {
                double[] pose = numbers(transform, false);
                String parent = transform.frame();
                String child = transform.frame(CHILD);
                if (parent.isEmpty() || child.isEmpty() || parent.equals(child) || !isPose(pose)) {
                    messages.source.warnOnce(
                            List.of(Poses.class, child),
                            messages.number(),
                            "a transform of " + Source.quote(child) + " in " + Source.quote(parent)
                                    + " lacks a pose or two names, and is left out like any more such");
                } else {
                    rows.add(fixed ? 0 : messages.time(transform), pose, parent, child, fixed ? "1" : "0");
                }
            }
        });
    }

    private static double[] numbers(Message message, boolean twist) {
        boolean isTransform = message.type().has("transform");
        Message pose = isTransform ? message.get("transform") : message;
        while (pose.type().has("pose")) {
            pose = pose.get("pose");
        }
        double[] numbers = new double[POSE.size() + (twist ? TWIST.size() : 0)];
        Message rotation = pose.get(isTransform ? "rotation" : "orientation");
        put(pose.get(isTransform ? "translation" : "position"), numbers, 0);
        numbers[3] = rotation.number("w");
        put(rotation, numbers, 4);
        if (twist) {
            Message rates = message.get("twist").get("twist");
            put(rates.get("linear"), numbers, POSE.size());
            put(rates.get("angular"), numbers, POSE.size() + 3);
        }
        return numbers;
    }

    private static void put(Message vector, double[] numbers, int at) {
        numbers[at] = vector.number("x");
        numbers[at + 1] = vector.number("y");
        numbers[at + 2] = vector.number("z");
    }
}
