package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.RotationPool;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameColumns.Layout;
import io.github.kinelane.io.internal.rows.AngleCheck;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Header;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.RateCheck;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Claims the columns of a frame table, however it gives its rotations, and turns its blocks into frames' numbers. */
final class PoseColumns {
    private static final List<String> ANGLES = List.of("roll", "pitch", "yaw");
    private static final List<String> TURNS = List.of("rx", "ry", "rz");

    /** URDF's roll, pitch and yaw are turns about the fixed x, y and z. */
    private static final Parametrisation RPY = Parametrisation.euler("xyz");

    /** Reading the text takes far longer than converting it. */
    private static final Kinelane ONE_BY_ONE =
            Kinelane.builder().backend(Backend.SCALAR).build();

    /** In the order of {@link Frame#COLUMNS}, with −1 for the missing. */
    final int[] columns = new int[Frame.COLUMNS.size()];

    final Rigidity rigidity;

    private final Table table;
    private final Layout layout;
    private final RotationCheck rotations;
    private final AngleCheck angles;

    /** The columns of a rotation that is no quaternion. */
    private final List<Integer> parameters = new ArrayList<>();

    private final List<Integer> unitless = new ArrayList<>();
    private final int[] lastRow;
    private @Nullable Parametrisation form;
    private boolean velocityIsLocal;

    PoseColumns(Table table, Layout layout, boolean needsRotation) throws DataException {
        this.table = table;
        this.layout = layout;
        rigidity = new Rigidity(table.source());
        rotations = new RotationCheck(table.source());
        angles = new AngleCheck(table.source(), "give the unit in its name, as in 'yaw [deg]'");
        Header header = table.header();
        if (layout == Layout.MATRIX_ROWS) {
            lastRow = claimRowsOfMatrices();
            return;
        }
        for (int k = 0; k < columns.length; k++) {
            columns[k] = k < 3
                    ? table.claimRequired(Frame.COLUMNS.get(k), Quantity.LENGTH)
                    : table.claim(Frame.COLUMNS.get(k), FrameColumns.quantity(k));
        }
        if (Arrays.stream(columns, 3, 7).anyMatch(column -> column >= 0)) {
            for (String name : Frame.COLUMNS.subList(3, 7)) {
                header.require(name, Quantity.NUMBER);
            }
        } else {
            claimOtherRotation(needsRotation);
        }
        lastRow = new int[layout == Layout.MATRIX && header.has("r44", Quantity.NUMBER) ? 4 : 0];
        for (int k = 0; k < lastRow.length; k++) {
            lastRow[k] = table.claim(Names.MATRIX.get(12 + k), Quantity.NUMBER);
        }
        checkOneSet();
        velocityIsLocal = columns[7] < 0 && header.has(FrameColumns.LOCAL_VELOCITY.get(0), FrameColumns.quantity(7));
        for (int k = 0; k < 3 && velocityIsLocal; k++) {
            columns[7 + k] = table.claimRequired(FrameColumns.LOCAL_VELOCITY.get(k), FrameColumns.quantity(7));
        }
    }

    /** The columns are those of {@link #joinRows}. */
    private int[] claimRowsOfMatrices() throws DataException {
        for (int column = 0; column < 4; column++) {
            table.claim(new Header.Match(column, ""), Quantity.NUMBER, false);
        }
        Arrays.setAll(columns, k -> k < 3 ? 4 * k + 3 : -1);
        IntStream.range(0, 9).forEach(k -> parameters.add(k / 3 * 4 + k % 3));
        form = Parametrisation.MATRIX_ROW_MAJOR;
        return new int[] {12, 13, 14, 15};
    }

    private void claimOtherRotation(boolean needed) throws DataException {
        Header header = table.header();
        InputChoices inputChoices = table.source().inputChoices();
        if (header.has("r11", Quantity.NUMBER)) {
            form = Parametrisation.MATRIX_ROW_MAJOR;
            for (String name : form.columns()) {
                parameters.add(table.claimRequired(name, Quantity.NUMBER));
            }
        } else if (!needed) {
            return;
        } else if (header.has("roll", Quantity.ANGLE) || header.has("yaw", Quantity.ANGLE)) {
            claimAngles(RPY, ANGLES);
        } else if (!header.has("rx", Quantity.ANGLE)) {
            throw header.missing("qw");
        } else if (inputChoices.turns == InputChoices.Turns.UNKNOWN) {
            throw header.error("rx, ry and rz may be a rotation vector, or roll, pitch and yaw; say which with "
                    + header.caller().spell(Setting.ROTATION));
        } else {
            inputChoices.ledger.use(InputChoices.Option.ROTATION);
            claimAngles(inputChoices.turns == InputChoices.Turns.RPY ? RPY : Parametrisation.ROTATION_VECTOR, TURNS);
        }
    }

    private void claimAngles(Parametrisation meant, List<String> names) throws DataException {
        form = meant;
        boolean degrees = table.source().inputChoices().degrees;
        for (String name : names) {
            Header.Match match = table.header().require(name, Quantity.ANGLE);
            parameters.add(table.claim(match, Quantity.ANGLE, degrees));
            if (match.unit().isEmpty()
                    && table.header().notes().declared(Quantity.ANGLE).isEmpty()) {
                unitless.add(match.column());
            }
        }
    }

    /** How the velocity is read, and how to have it read in the other basis. */
    RateCheck.Reading reading(RateCheck.Use use) {
        List<String> other = velocityIsLocal ? Frame.COLUMNS.subList(7, 10) : FrameColumns.LOCAL_VELOCITY;
        return new RateCheck.Reading(
                use,
                velocityIsLocal,
                IntStream.range(0, 3)
                        .filter(k -> columns[7 + k] >= 0)
                        .mapToObj(k -> "#" + other.get(k) + "=" + table.header().written(columns[7 + k]))
                        .collect(Collectors.joining("", "to read them in that, end the input's name with ", "")));
    }

    /** Each four rows of four numbers as one row. */
    Block joinRows(Block rows) throws DataException {
        if (rows.count() % 4 != 0) {
            throw table.source()
                    .error(
                            rows.line(rows.count() - 1),
                            "rows of four numbers with no header are read as 4×4 matrices, but the last is not whole");
        }
        List<Column> joined = new ArrayList<>();
        for (int row = 0; row < 4; row++) {
            int first = row;
            joined.addAll(Block.select(
                    rows.columns(),
                    IntStream.range(0, rows.count() / 4).map(k -> 4 * k + first).toArray()));
        }
        return new Block(
                rows.count() / 4,
                joined,
                IntStream.range(0, rows.count() / 4)
                        .mapToLong(k -> rows.line(4 * k))
                        .toArray());
    }

    /** A block's frames, as columns up to an order. */
    double[][] numbers(Block block, Order order) throws DataException {
        double[][] numbers = Results.pick(block, columns, order.frameWidth());
        double[][] quaternions = Arrays.copyOfRange(numbers, 3, 7);
        if (form != null) {
            convert(form, block, quaternions);
        } else if (columns[3] < 0) {
            Arrays.fill(quaternions[0], 1);
        }
        rotations.checkUnit("quaternion", quaternions, block);
        Frame turn = new Frame();
        for (int row = 0; row < block.count() && velocityIsLocal; row++) {
            double[] velocity = {numbers[7][row], numbers[8][row], numbers[9][row]};
            turn.setQuaternionWxyz(numbers[3][row], numbers[4][row], numbers[5][row], numbers[6][row])
                    .directionToParent(velocity, velocity);
            for (int k = 0; k < 3; k++) {
                numbers[7 + k][row] = finite(velocity[k], block.line(row));
            }
        }
        return numbers;
    }

    private double finite(double value, long line) throws DataException {
        if (!Double.isFinite(value)) {
            throw table.source().error(line, "the velocity is too large for a double");
        }
        return value;
    }

    private void convert(Parametrisation given, Block block, double[][] quaternions) throws DataException {
        double[][] values = parameters.stream().map(block::reals).toArray(double[][]::new);
        if (table.source().inputChoices().degrees) {
            checkDegrees(block);
        } else {
            unitless.forEach(column -> angles.check(table.header().names().get(column), block.reals(column), block));
        }
        if (given.equals(Parametrisation.MATRIX_ROW_MAJOR)) {
            checkMatrices(values, block);
        }
        RotationPool pool = RotationPool.allocate(block.count(), given);
        rotations.load(values, block, pool);
        RotationPool converted = RotationPool.allocate(block.count(), Parametrisation.QUATERNION_WXYZ);
        ONE_BY_ONE.rotations().convert(pool, converted);
        converted.copyTo(quaternions, 0, 0, block.count());
    }

    /** A pose that is turned at all is seldom turned by under a whole turn's worth of radians, taken as degrees. */
    private void checkDegrees(Block block) {
        double largest = unitless.stream()
                .flatMapToDouble(column -> Arrays.stream(block.reals(column), 0, block.count()))
                .map(angle -> Math.abs(Math.toDegrees(angle)))
                .max()
                .orElse(0);
        if (largest > 2 * Math.PI + 0.01) {
            table.source().use(unitless);
        } else if (largest != Math.rint(largest)) {
            table.source()
                    .enter(
                            unitless,
                            block.line(0),
                            "--degrees has its angles read as degrees too, but they look like radians;"
                                    + " if they are, say so in their names, as in 'yaw [rad]'");
        }
    }

    private void checkMatrices(double[][] columnsOfAll, Block block) throws DataException {
        double[] matrix = new double[columnsOfAll.length];
        double[] fourth = new double[lastRow.length];
        for (int row = 0; row < block.count(); row++) {
            int at = row;
            Arrays.setAll(matrix, k -> columnsOfAll[k][at]);
            Arrays.setAll(fourth, k -> block.reals(lastRow[k])[at]);
            rigidity.check(matrix, fourth, layout == Layout.MATRIX || layout == Layout.MATRIX_ROWS, block.line(row));
        }
    }

    /** Two topics or two sets of names may each have some of a pose's columns. */
    private void checkOneSet() {
        Header header = table.header();
        Map<String, String> sets = new LinkedHashMap<>();
        Arrays.stream(columns, 0, Order.POSE.frameWidth())
                .filter(column -> column >= 0 && !header.isRenamed(column))
                .mapToObj(header::written)
                .forEach(name -> sets.putIfAbsent(Aliases.set(name), name));
        boolean mixedPosition = Arrays.stream(columns, 0, 3)
                        .filter(column -> !header.isRenamed(column))
                        .mapToObj(column -> Aliases.set(header.written(column)))
                        .distinct()
                        .count()
                > 1;
        if (mixedPosition
                || sets.keySet().stream().filter(set -> !set.isEmpty()).count() > 1) {
            header.warn("the pose is made of columns from different sets, such as "
                    + Source.quote(String.join(" and ", sets.values()))
                    + "; choose each with " + header.caller().column("x", "NAME") + " and so on");
        }
    }
}
