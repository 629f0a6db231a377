package io.github.kinelane.io.internal.meaning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointPool;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.AngleCheck;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Header;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Renames;
import io.github.kinelane.io.internal.rows.StreamCheck;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Units;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of joint states, read in blocks. */
public final class JointReader {
    private static final List<String> SUFFIXES = List.of("", ".vel", ".acc");

    /** The other fields of a ROS message, and columns with no name, which are no misspelt joint. */
    private static final Pattern OF_A_MESSAGE = Pattern.compile("field\\..*|/.*|.*\\.effort|column\\d+");

    /** As rostopic writes a joint state: the values are numbered, and each row has their names. */
    private static final Pattern NUMBERED = Pattern.compile("field\\.(position|velocity)(\\d{1,5})");

    private static final Pattern PART = Pattern.compile("\\.(vel|acc|" + String.join("|", Frame.COLUMNS) + ")");

    private static final String NUMBERED_NAME = "field.name";

    private final Table table;
    private final Robot robot;
    private final Set<String> jointNames;

    /** In a joint pool's order, with −1 for a missing column. */
    private final int[] columns;

    /** For each input, whether it is an angle whose unit nobody has given. */
    private final boolean[] unitless;

    private final Map<Joint, int[]> frameColumns = new LinkedHashMap<>();
    private final Map<Integer, String> nameColumns = new LinkedHashMap<>();
    private final int[] carriedColumns;
    /** The inputs that have a column. */
    private final int[] present;

    private final List<String> named;
    private final @Nullable HeldJoints held;
    private final @Nullable CarriedTimes times;
    private final StreamCheck stream;
    private final RotationCheck rotations;
    private final AngleCheck angles;
    private Order order = Order.POSE;
    private boolean started;

    /** What the table is for. Unless its other columns are carried, each read gives all the rows that are asked for. */
    public enum Purpose {
        /** States, with the other columns to carry. */
        CARRIED_STATES,
        STATES,
        /** Positions for just the joints that it names. */
        POSTURE
    }

    public JointReader(Source source, Robot robot, Purpose purpose) throws IOException {
        this.robot = robot;
        jointNames = robot.joints().stream()
                .map(joint -> joint.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        table = Formats.table(
                source,
                Content.JOINTS,
                name -> isOfAJoint(name)
                        || alias(name) != null
                        || NUMBERED.matcher(name).matches()
                        || name.matches("/.+/position"));
        rotations = new RotationCheck(source);
        angles = new AngleCheck(
                source,
                "if it is degrees, use " + source.caller().spell(Setting.DEGREES) + ", or give the unit in its name");
        if (!table.header().isNamed()) {
            throw table.header()
                    .error("there is no header; the first line must name the joints, or use "
                            + source.caller().column("JOINT", "column1") + " and so on");
        }
        table.header().renameAll(this::withItsJoint);
        table.header().alias(this::alias);
        aliasNumbered();
        columns = new int[robot.inputs().size() * SUFFIXES.size()];
        unitless = new boolean[robot.inputs().size()];
        List<String> missing = claimScalars();
        for (Joint joint : robot.joints()) {
            if (joint.type().isFrame() && !claimFrame(joint)) {
                missing.add(joint.name());
            }
        }
        checkUnclaimed(missing);
        if (purpose != Purpose.POSTURE) {
            warnOfMissing(missing);
        }
        named = robot.joints().stream()
                .filter(joint -> joint.type().isFrame() || robot.inputs().contains(joint))
                .map(Joint::name)
                .filter(name -> !missing.contains(name))
                .toList();
        if (purpose != Purpose.CARRIED_STATES) {
            table.ignoreUnclaimed();
        }
        carriedColumns = table.unclaimed();
        times = CarriedTimes.in(table);
        stream = StreamCheck.ofJoints(source, table.log());
        present = IntStream.range(0, unitless.length)
                .filter(input -> columns[input] >= 0)
                .toArray();
        held = table.isSparse()
                        && present.length > 0
                        && Arrays.stream(frameColumns.values().toArray(int[][]::new))
                                .flatMapToInt(Arrays::stream)
                                .allMatch(column -> column < 0)
                ? new HeldJoints(source, present.length)
                : null;
        if (held != null) {
            table.allowGaps();
        }
    }

    private boolean isOfAJoint(String name) {
        return jointNames.contains(name) || jointNames.contains(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
    }

    private @Nullable String alias(String name) {
        String meaning = jointNames.contains(name.toLowerCase(Locale.ROOT)) ? null : Aliases.JOINTS.apply(name);
        return meaning != null && (isOfAJoint(meaning.toLowerCase(Locale.ROOT)) || isOfAJoint(Names.bare(meaning)))
                ? meaning
                : null;
    }

    /** A joint that the user has renamed takes all of its columns along. */
    private @Nullable Field withItsJoint(Field field) {
        String name = requireNonNullElse(Aliases.JOINTS.apply(field.name()), field.name());
        int point = Names.key(name).lastIndexOf('.');
        boolean isPart = point > 0
                && PART.matcher(Names.bare(name)
                                .substring(Math.min(point, Names.bare(name).length())))
                        .matches();
        String stem = isPart ? name.substring(0, point) : name;
        if (!isPart && name.equals(field.name())) {
            return null;
        }
        String wanted = Renames.ofStem(source().inputChoices(), stem);
        return wanted.equals(stem) || !isOfAJoint(wanted.toLowerCase(Locale.ROOT))
                ? null
                : field.named(wanted + name.substring(stem.length()));
    }

    private void aliasNumbered() {
        List<String> names = table.header().names();
        Map<String, String> joints = new HashMap<>();
        for (int column = 0; column < Math.min(names.size(), table.firstRow().size()); column++) {
            if (names.get(column).startsWith(NUMBERED_NAME)) {
                nameColumns.put(column, table.firstRow().get(column));
                joints.put(
                        names.get(column).substring(NUMBERED_NAME.length()),
                        table.firstRow().get(column));
                table.claimRaw(column);
            }
        }
        table.header().alias(name -> {
            Matcher value = NUMBERED.matcher(name);
            String joint = value.matches() ? joints.get(value.group(2)) : null;
            return joint == null
                    ? null
                    : Renames.ofStem(source().inputChoices(), joint)
                            + (value.group(1).equals("position") ? "" : ".vel");
        });
    }

    /** Returns the joints that have no position. */
    private List<String> claimScalars() throws DataException {
        List<String> meanings = table.header().meanings();
        List<String> missing = new ArrayList<>();
        int inputs = unitless.length;
        BitSet blank = new BitSet();
        boolean degrees = source().inputChoices().degrees;
        for (int k = 0; k < columns.length; k++) {
            Joint joint = robot.inputs().get(k % inputs);
            String name = joint.name() + SUFFIXES.get(k / inputs);
            Quantity quantity =
                    (joint.type() == JointType.REVOLUTE ? Quantity.ANGLE : Quantity.LENGTH).rate(k / inputs);
            // Another joint's exact name is never this one's with a unit.
            Header.Match match = table.header()
                    .find(
                            name,
                            suffix -> Units.measures(suffix, quantity),
                            column -> meanings.get(column).equalsIgnoreCase(name)
                                    || !jointNames.contains(meanings.get(column).toLowerCase(Locale.ROOT)));
            // A joint that never has a position counts as one with no column.
            if (match != null && (table.isBlank(match.column()) || blank.get(k % inputs))) {
                blank.set(k % inputs);
                table.ignore(match.column());
                match = null;
            } else if (match != null && k >= inputs && isUnknown(match.column())) {
                table.ignore(match.column());
                table.header().warn("some rates are NaN, as a driver that has none writes them, and are left out");
                match = null;
            }
            columns[k] = table.claim(match, quantity, degrees);
            if (match != null && k >= inputs && columns[k % inputs] >= 0) {
                checkOneTopic(columns[k % inputs], columns[k]);
            }
            order = match != null ? Order.values()[k / inputs] : order;
            if (k < inputs && match == null) {
                missing.add(name);
            } else if (k < inputs) {
                unitless[k] = joint.type() == JointType.REVOLUTE
                        && !degrees
                        && requireNonNull(match).unit().isEmpty()
                        && table.header().notes().declared(quantity).isEmpty();
            }
        }
        return missing;
    }

    private boolean isUnknown(int column) {
        return column < table.firstRow().size() && table.firstRow().get(column).matches("(?i)-?nan");
    }

    private void checkOneTopic(int position, int rate) {
        String first = table.header().written(position);
        String second = table.header().written(rate);
        if (!first.replaceFirst("(^|/)[^/]*(/[^/]*)?$", "").equals(second.replaceFirst("(^|/)[^/]*(/[^/]*)?$", ""))
                && second.startsWith("/")) {
            source().warnOnce(
                            nameColumns,
                            table.header().line(),
                            "columns of different topics are mixed, such as " + Source.quote(first) + " and "
                                    + Source.quote(second) + "; remove those that are not this robot's state");
        }
    }

    /** The rate that a column would be but for a slip or two, if that has no column. */
    private @Nullable String misspeltRate(String name) {
        int inputs = unitless.length;
        String key = Names.bare(name);
        boolean hasOwnJoint = key.contains(".")
                && table.header().names().stream()
                        .anyMatch(other -> Names.bare(other).equals(key.substring(0, key.lastIndexOf('.')))
                                && !isOfAJoint(Names.bare(other)));
        return IntStream.range(inputs, columns.length)
                .filter(k -> columns[k] < 0 && !hasOwnJoint)
                .mapToObj(k -> robot.inputs().get(k % inputs).name() + SUFFIXES.get(k / inputs))
                .filter(rate -> Names.edits(key, rate.toLowerCase(Locale.ROOT)) <= 2 && key.matches(".*(vel|acc)"))
                .min(Comparator.comparingInt(rate -> Names.edits(key, rate.toLowerCase(Locale.ROOT))))
                .orElse(null);
    }

    private void checkUnclaimed(List<String> missing) throws DataException {
        long line = table.header().line();
        for (int column : table.unclaimed()) {
            String name = table.header().names().get(column);
            String meaning = table.header().meanings().get(column);
            if (isOfAJoint(meaning.toLowerCase(Locale.ROOT)) || isOfAJoint(Names.bare(meaning))) {
                source().warn(
                                line,
                                "column " + Source.quote(name) + " sets no joint's state, and is only carried through");
            } else if (missing.isEmpty() && name.matches("(?i).*(vel|acc).*") && misspeltRate(name) != null) {
                source().warn(
                                line,
                                "column " + Source.quote(name)
                                        + " sets no joint's state, and is only carried through; did you mean '"
                                        + misspeltRate(name) + "'?");
            } else if (!missing.isEmpty()
                    && !Names.isBookkeeping(name)
                    && !OF_A_MESSAGE.matcher(Names.key(name)).matches()) {
                String nearest = Names.nearest(Names.key(name), missing);
                throw source().error(
                                line,
                                "column " + Source.quote(name) + " is no joint of the robot; did you mean '" + nearest
                                        + "'?"
                                        + source().caller()
                                                .suggestRename(nearest)
                                                .replace("; if", " If"));
            }
        }
    }

    private void warnOfMissing(List<String> missing) {
        Set<String> names = Set.copyOf(missing);
        boolean rests = robot.joints().stream()
                .anyMatch(
                        joint -> names.contains(joint.name()) && (joint.type().isFrame() || joint.restPosition() != 0));
        if (!missing.isEmpty()) {
            source().warn(
                            table.header().line(),
                            "these joints have no column and stay at zero"
                                    + (rests ? ", or where the model puts them: " : ": ") + String.join(", ", missing));
        }
    }

    private boolean claimFrame(Joint frameJoint) throws DataException {
        String joint = frameJoint.name();
        int[] found = new int[Frame.COLUMNS.size()];
        for (int k = 0; k < found.length; k++) {
            found[k] = table.claim(joint + "." + Frame.COLUMNS.get(k), FrameColumns.quantity(k));
        }
        if (Arrays.stream(found, 3, 7).anyMatch(column -> column >= 0)) {
            table.header().require(joint + ".qw", Quantity.NUMBER);
        }
        frameColumns.put(frameJoint, found);
        order = order.max(FrameColumns.order(found));
        return Arrays.stream(found).anyMatch(column -> column >= 0);
    }

    public Source source() {
        return table.source();
    }

    /** The joints that have a column. */
    public List<String> named() {
        return named;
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

    /** Reads at most so many rows into the pool. */
    public Block read(JointPool joints, int most) throws IOException {
        Block block = held == null ? table.read(most) : readHeld(held, most);
        checkNames(block);
        checkAngles(block);
        checkStream(block);
        double[][] numbers = Results.pick(block, columns, joints.width());
        for (int input = 0; input < unitless.length; input++) {
            if (columns[input] < 0) {
                Arrays.fill(numbers[input], robot.inputs().get(input).restPosition());
            }
        }
        joints.copyFrom(numbers, 0, 0, block.count());
        return block;
    }

    private void checkStream(Block block) throws IOException {
        if (block.count() == 0) {
            stream.finish();
        } else if (times != null) {
            long[] nanos = times.of(block);
            double[][] given = Arrays.stream(present)
                    .mapToObj(input -> block.reals(columns[input]))
                    .toArray(double[][]::new);
            double[] positions = new double[given.length];
            for (int row = 0; row < nanos.length; row++) {
                for (int k = 0; k < positions.length; k++) {
                    positions[k] = given[k][row];
                }
                stream.add("", "", nanos[row], positions, block.line(row));
            }
        }
    }

    private Block readHeld(HeldJoints states, int most) throws IOException {
        int[] given = IntStream.range(0, order.derivatives() + 1)
                .flatMap(level -> Arrays.stream(present).map(input -> columns[level * unitless.length + input]))
                .toArray();
        while (true) {
            Block block = table.read(most);
            int[] kept = states.fill(Results.pick(block, given, given.length), block);
            List<String> unseen = IntStream.range(0, present.length)
                    .filter(k -> !states.knows(k))
                    .mapToObj(k -> robot.inputs().get(present[k]).name())
                    .toList();
            if (block.count() == 0 && !unseen.isEmpty() && unseen.size() < present.length) {
                throw source().error(
                                0,
                                "no row has a position for " + Source.listed(unseen)
                                        + "; remove those columns to leave the joints at rest");
            }
            if (kept.length > 0 || block.count() == 0) {
                return kept.length == block.count() ? block : block.select(kept);
            }
        }
    }

    private void checkNames(Block block) throws DataException {
        for (Map.Entry<Integer, String> name : nameColumns.entrySet()) {
            for (int row = 0; row < block.count(); row++) {
                if (!block.texts(name.getKey())[row].equals(name.getValue())) {
                    throw source().error(
                                    block.line(row),
                                    "this row names " + Source.quote(block.texts(name.getKey())[row])
                                            + " where the first names " + Source.quote(name.getValue())
                                            + "; keep the rows of one publisher");
                }
            }
        }
    }

    /**
     * A joint with no limits may turn on and on, so only its start can look like degrees. A recording starts anywhere.
     */
    private void checkAngles(Block block) {
        for (int input = 0; input < unitless.length; input++) {
            Joint joint = robot.inputs().get(input);
            boolean endless = Double.isInfinite(joint.upper() - joint.lower());
            for (int row = 0;
                    unitless[input]
                            && row
                                    < (!endless
                                            ? block.count()
                                            : started || table.log() != null ? 0 : Math.min(3, block.count()));
                    row++) {
                double angle = block.reals(columns[input])[row];
                if (endless ? Math.abs(angle) <= 360 : angle < joint.lower() || angle > joint.upper()) {
                    angles.check(joint.name(), angle, block.line(row));
                }
            }
        }
        started = true;
    }

    /**
     * Takes the state of a frame-valued joint in one row. It throws {@link IllegalArgumentException} if that is none.
     */
    public interface FrameTaker {
        void take(int row, String joint, Frame state);
    }

    /**
     * Reads at most so many rows, frame-valued joints too. A position or a rotation with no columns is that of the
     * joint's rest.
     */
    public Block read(JointPool joints, FrameTaker frames, int most) throws IOException {
        Block block = read(joints, most);
        double[] values = new double[Frame.COLUMNS.size()];
        Frame frame = new Frame();
        for (Map.Entry<Joint, int[]> joint : frameColumns.entrySet()) {
            double[][] numbers = Results.pick(block, joint.getValue(), values.length);
            double[] rest = joint.getKey().rest().get(values);
            for (int k = 0; k < Order.POSE.frameWidth(); k++) {
                if (joint.getValue()[Math.min(k, 3)] < 0) {
                    Arrays.fill(numbers[k], rest[k]);
                }
            }
            rotations.checkUnit(
                    "quaternion of joint '" + joint.getKey().name() + "'", Arrays.copyOfRange(numbers, 3, 7), block);
            for (int row = 0; row < block.count(); row++) {
                for (int k = 0; k < values.length; k++) {
                    values[k] = numbers[k][row];
                }
                try {
                    frames.take(row, joint.getKey().name(), frame.set(values));
                } catch (IllegalArgumentException e) {
                    throw source().error(block.line(row), String.valueOf(e.getMessage()));
                }
            }
        }
        return block;
    }
}
