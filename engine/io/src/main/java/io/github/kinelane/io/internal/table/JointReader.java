package io.github.kinelane.io.internal.table;

import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointPool;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A table of joint states, read in blocks. */
public final class JointReader {
    private static final List<String> SUFFIXES = List.of("", ".vel", ".acc");
    private static final Pattern TIME_OR_ID = Pattern.compile(
            "(.*[_. ])?(t|time|timestamp|stamp|n?secs?|nanosec|id|idx|index|row|seq|step|frame|sample|status|residual|slot|jump)([_. ](s|ms|us|ns))?|column1");

    private final TableReader table;
    /** In a joint pool's order, with −1 for a missing column. */
    private final int[] columns;

    private final Map<String, int[]> frameColumns = new LinkedHashMap<>();
    private final int[] carriedColumns;
    private final RotationCheck rotations;
    private Order order = Order.POSE;

    public JointReader(Source source, Robot robot, Consumer<String> warnings) throws IOException {
        Set<String> jointKeys =
                robot.joints().stream().map(joint -> Names.key(joint.name())).collect(Collectors.toSet());
        Predicate<String> ofAJoint = key ->
                jointKeys.contains(key) || jointKeys.contains(key.substring(0, Math.max(0, key.lastIndexOf('.'))));
        table = new TableReader(source, ofAJoint);
        rotations = new RotationCheck(source, warnings);
        if (!table.hasHeader()) {
            throw source.error(table.headerLine(), "there is no header; the first line must name the joints");
        }
        int inputs = robot.inputs().size();
        columns = new int[inputs * SUFFIXES.size()];
        List<String> missing = new ArrayList<>();
        for (int k = 0; k < columns.length; k++) {
            String name = robot.inputs().get(k % inputs).name();
            columns[k] = table.claim(table.find(name + SUFFIXES.get(k / inputs)));
            order = columns[k] >= 0 ? Order.values()[k / inputs] : order;
            if (k < inputs && columns[k] < 0) {
                missing.add(name);
            }
        }
        for (Joint joint : robot.joints()) {
            if (joint.type().isFrame() && !claimFrame(joint.name())) {
                missing.add(joint.name());
            }
        }
        carriedColumns = table.unclaimed();
        for (Field field : carriedFields()) {
            String key = Names.key(field.name());
            if (ofAJoint.test(key)) {
                warnings.accept(source.warning(
                        table.headerLine(),
                        "column " + Source.quote(field.name())
                                + " sets no joint's state, and is only carried through"));
            } else if (!missing.isEmpty() && !TIME_OR_ID.matcher(key).matches()) {
                throw source.error(
                        table.headerLine(),
                        "column " + Source.quote(field.name()) + " is no joint of the robot; did you mean '"
                                + Names.nearest(key, missing) + "'?");
            }
        }
        if (!missing.isEmpty()) {
            warnings.accept(source.warning(
                    table.headerLine(), "these joints have no column and stay at zero: " + String.join(", ", missing)));
        }
    }

    private boolean claimFrame(String joint) throws DataException {
        int[] found = new int[Frame.COLUMNS.size()];
        for (int k = 0; k < found.length; k++) {
            found[k] = table.claim(table.find(joint + "." + Frame.COLUMNS.get(k)));
        }
        if (Arrays.stream(found, 3, 7).anyMatch(column -> column >= 0)) {
            table.require(joint + ".qw");
        }
        frameColumns.put(joint, found);
        order = order.max(FrameColumns.order(found));
        return Arrays.stream(found).anyMatch(column -> column >= 0);
    }

    public Source source() {
        return table.source();
    }

    public Order order() {
        return order;
    }

    public List<Field> carriedFields() {
        return table.fields(carriedColumns);
    }

    public List<Column> carried(Block block) {
        return Results.carry(block, carriedColumns);
    }

    /** Reads as many rows as the pool holds into it. */
    public Block read(JointPool joints) throws IOException {
        Block block = table.read(joints.size());
        joints.copyFrom(Results.pick(block, columns, joints.width()), 0, 0, block.count());
        return block;
    }

    /** Reads as many rows as the batch holds into it, frame-valued joints too. */
    public Block read(RobotBatch batch) throws IOException {
        Block block = read(batch.joints());
        double[] values = new double[Frame.COLUMNS.size()];
        Frame frame = new Frame();
        for (Map.Entry<String, int[]> joint : frameColumns.entrySet()) {
            double[][] numbers = Results.pick(block, joint.getValue(), values.length);
            if (joint.getValue()[3] < 0) {
                Arrays.fill(numbers[3], 1);
            }
            rotations.checkUnit(
                    "quaternion of joint '" + joint.getKey() + "'", Arrays.copyOfRange(numbers, 3, 7), block);
            for (int row = 0; row < block.count(); row++) {
                for (int k = 0; k < values.length; k++) {
                    values[k] = numbers[k][row];
                }
                try {
                    batch.setJointFrame(row, joint.getKey(), frame.set(values));
                } catch (IllegalArgumentException e) {
                    throw source().error(block.line(row), String.valueOf(e.getMessage()));
                }
            }
        }
        return block;
    }
}
