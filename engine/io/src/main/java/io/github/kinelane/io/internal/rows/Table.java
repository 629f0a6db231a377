package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows with named columns, read in blocks. Callers claim the columns that they understand, and the rest are carried.
 */
public abstract class Table {
    /** How a column is read. */
    public enum Use {
        /** As it is, but for a decimal comma, which becomes a point. */
        CARRIED,
        /** As text, just as it is. */
        RAW,
        REAL,
        TIME,
        /** It has no name, and must be empty. */
        MARGIN,
        IGNORED
    }

    /** What callers have asked for. It does not change once a row has been read. */
    public static final class Claims {
        public final Use[] uses;

        /** Null for a column that needs no converting. */
        public final Units.@Nullable Unit[] units;

        public boolean nanAllowed;

        /** Whether an empty cell is NaN, as it may be in a sparse table. */
        public boolean gapsAllowed;

        /** The power of ten that turns times into nanoseconds, or −1 if the first row is to show it. */
        public int timeExponent;

        Claims(int columns) {
            uses = new Use[columns];
            units = new Units.Unit[columns];
            Arrays.fill(uses, Use.CARRIED);
        }
    }

    protected final Source source;
    protected final Header header;
    protected final Claims claims;

    private final UnitCheck unitCheck = new UnitCheck();
    private final Map<Integer, InputChoices.Filter> filters = new HashMap<>();
    private @Nullable TimeChoice time;
    /** The columns that name no unit, and have held only zeros so far, which are the same in any. */
    private final Map<Integer, Quantity> bare = new TreeMap<>();

    protected Table(Source source, Header header) {
        this.source = source;
        this.header = header;
        claims = new Claims(header.size());
        for (InputChoices.Filter filter : source.inputChoices().filters) {
            IntStream.range(0, header.size())
                    .filter(column -> header.names().get(column).equalsIgnoreCase(filter.column()))
                    .forEach(column -> filters.put(column, filter));
        }
    }

    /** How many rows the next read would give, if asked for so many. Only a table's last row comes alone unasked. */
    public abstract int ready(int rows) throws IOException;

    /** The next rows, with every column: at most so many, and none only at the end. */
    public final Block read(int rows) throws IOException {
        Block block = take(ready(rows));
        for (int row = 0; time != null && time.nanoseconds() >= 0 && row < block.count(); row++) {
            block.wholes(time.time().column())[row] += (long) block.reals(time.nanoseconds())[row];
        }
        checkUnits(block);
        return block;
    }

    private void checkUnits(Block block) {
        bare.entrySet().removeIf(column -> {
            boolean doubted = unitCheck.doubts(column.getValue().base(), header.notes());
            boolean counts = doubted
                    && Arrays.stream(block.reals(column.getKey()), 0, block.count())
                            .anyMatch(value -> Math.abs(value) > 0);
            if (counts) {
                unitCheck.note(header.written(column.getKey()), column.getValue(), "");
            }
            return counts || !doubted;
        });
        unitCheck.report(source, header.line(), header.notes());
    }

    /** Hands out rows that are ready. */
    protected abstract Block take(int rows);

    /** Whether a row may lack values, as one of a log with several topics does. */
    public abstract boolean isSparse();

    /** Null unless the rows are a recording's. */
    public Recording.@Nullable Log log() {
        return null;
    }

    /** Whether it is known that no row has a value in a column. */
    public boolean isBlank(int column) {
        return false;
    }

    /** Whether the user's filters let a row pass. */
    protected final boolean passes(List<Column> columns, int row) {
        if (filters.isEmpty()) {
            return true;
        }
        boolean passes = filters.entrySet().stream()
                .allMatch(filter -> filter.getValue()
                        .value()
                        .equals(columns.get(filter.getKey()).text(row)));
        if (passes) {
            filters.values().forEach(source.inputChoices().ledger::use);
        }
        return passes;
    }

    /** The cells of the first row, if they were seen on the way to the header. */
    public abstract List<String> firstRow();

    /** A raw cell's number, with the same decimal mark as the table's others. */
    public abstract double number(String cell);

    /** The type of a column that is carried. */
    protected abstract Type carriedType(int column);

    public final Source source() {
        return source;
    }

    public final Header header() {
        return header;
    }

    /**
     * Has the column of that name read as numbers in metres, radians and seconds. Returns it, or −1 if there is none.
     */
    public int claim(String name, Quantity quantity) throws DataException {
        return claim(header.find(name, quantity), quantity, false);
    }

    public int claimRequired(String name, Quantity quantity) throws DataException {
        return claim(header.require(name, quantity), quantity, false);
    }

    /** With {@code degrees}, an angle whose name gives no unit is in degrees. */
    public int claim(Header.@Nullable Match match, Quantity quantity, boolean degrees) throws DataException {
        if (match == null) {
            return -1;
        }
        String stated = match.unit().isEmpty() ? header.notes().declared(quantity) : match.unit();
        try {
            boolean inDegrees = degrees && stated.isEmpty() && quantity.base() == Units.Base.ANGLE;
            Units.Unit unit = inDegrees ? Units.DEGREES : Units.of(stated, quantity);
            claims.units[match.column()] = unit.isSi() ? null : unit;
            if (!inDegrees && stated.isEmpty()) {
                bare.put(match.column(), quantity);
            } else if (!inDegrees) {
                unitCheck.note(header.written(match.column()), quantity, stated);
            }
        } catch (IllegalArgumentException e) {
            throw header.error("column " + Source.quote(header.names().get(match.column())) + ": " + e.getMessage());
        }
        claims.uses[match.column()] = Use.REAL;
        return match.column();
    }

    /** Has a column read as text that the caller will make sense of. */
    public void claimRaw(int column) {
        claims.uses[column] = Use.RAW;
    }

    /** Whether the time has a dialect's name, which nothing later would know it by. */
    public boolean hasForeignTime() {
        Names.Timed time = Names.time(header.meanings());
        return time != null
                && !header.meanings().get(time.column()).equals(header.names().get(time.column()));
    }

    /** Has the time column read exactly, in the unit that its name gives or else in {@code defaultUnit}. Returns it. */
    public int claimTime(String defaultUnit) throws DataException {
        time = TimeChoice.of(header, firstRow());
        if (time.nanoseconds() >= 0) {
            claims.uses[time.nanoseconds()] = Use.REAL;
        }
        Header.Match match = time.time();
        String unit = match.unit().isEmpty() ? defaultUnit : match.unit();
        if (unit.equals(defaultUnit) && !unit.isEmpty()) {
            source.inputChoices().ledger.use(InputChoices.Option.TIME_UNIT);
        }
        try {
            claims.timeExponent = unit.isEmpty() ? -1 : Times.exponent(unit);
        } catch (IllegalArgumentException e) {
            throw header.error(String.valueOf(e.getMessage()));
        }
        claims.uses[match.column()] = Use.TIME;
        return match.column();
    }

    public void allowNan() {
        claims.nanAllowed = true;
    }

    /** The columns that nobody has claimed. */
    public int[] unclaimed() {
        return IntStream.range(0, header.size())
                .filter(column -> claims.uses[column] == Use.CARRIED)
                .toArray();
    }

    /** Passes over the columns that nobody has claimed. Blocks then always have the rows that are asked for. */
    public void ignoreUnclaimed() {
        Arrays.stream(unclaimed()).forEach(this::ignore);
    }

    public void ignore(int column) {
        claims.uses[column] = filters.containsKey(column) ? Use.RAW : Use.IGNORED;
    }

    /** Has the gaps of a sparse table read as NaN. */
    public void allowGaps() {
        claims.gapsAllowed = true;
        claims.nanAllowed = true;
    }

    public Field field(int column) {
        Use use = claims.uses[column];
        return new Field(
                        header.names().get(column),
                        use == Use.REAL
                                ? Type.F64
                                : use == Use.TIME ? Type.TIME : use == Use.RAW ? Type.TEXT : carriedType(column))
                .in(use == Use.CARRIED ? header.statedUnit(column) : "");
    }

    public List<Field> fields(int[] columns) {
        return Arrays.stream(columns).mapToObj(this::field).toList();
    }
}
