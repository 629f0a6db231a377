package io.github.kinelane.io.internal.format.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Table.Use;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Units;
import io.github.kinelane.io.internal.text.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the CSV parser's cells straight into a block's columns, with no string for a number. */
final class RowParser extends CsvCallbackHandler<RowParser> {
    /** The most characters in the cells of one row. */
    static final int MAX_ROW_CHARS = 4 << 20;

    /** No time in seconds is this large, and no other unit but nanoseconds gives so many digits since 1970. */
    private static final Pattern NANOSECONDS = Pattern.compile("\\d{18,19}(\\.\\d*)?|\\d\\.\\d+[eE]\\+?0?1[78]");

    private final Table.Claims claims;
    private final Use[] uses;
    private final Units.@Nullable Unit[] units;
    final Cells cells;

    /** Whether a row is passed over if all of its numbers are missing. */
    boolean sparse;

    /** If set, it lays each row out anew. */
    @Nullable
    JointStateLog log;

    /** The line where the last record began, counted from the start of the data. */
    long line;

    /** The first thing wrong with the last record. */
    @Nullable
    String problem;

    /** The characters in the last record's cells. */
    int chars;

    private final Source source;
    private final List<String> names;
    private final char separator;
    private final List<String> unlaid = new ArrayList<>();
    private Column[] columns = new Column[0];
    private int row;
    private int count;
    private int filled;
    private int numbers;
    private boolean commented;

    RowParser(Source source, Dialect dialect, List<String> names, Table.Claims claims) {
        this.claims = claims;
        this.source = source;
        this.names = names;
        uses = claims.uses;
        units = claims.units;
        separator = dialect.separator();
        cells = new Cells(dialect.commaIsDecimal());
    }

    /** Says where the next record goes. */
    void aim(Column[] blockColumns, int blockRow) {
        columns = blockColumns;
        row = blockRow;
    }

    /** Whether the last record was a row, and not blank or a comment. */
    boolean isRow() {
        return filled > 0;
    }

    /** Whether the last record had a cell for each column. */
    boolean isAligned() {
        return filled <= uses.length && count >= uses.length;
    }

    boolean isGap() {
        return sparse && numbers == 0;
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = startingLine;
        count = 0;
        filled = 0;
        numbers = 0;
        chars = 0;
        commented = false;
        problem = null;
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
        if (log == null || unlaid.size() > uses.length + TextTable.MAX_COLUMNS) {
            addCell(text, offset, length, quoted);
        } else {
            unlaid.add(Cells.trim(new String(text, offset, length)));
        }
    }

    private void addLaidOut(JointStateLog layout) {
        while (unlaid.size() > uses.length && unlaid.get(unlaid.size() - 1).isEmpty()) {
            unlaid.remove(unlaid.size() - 1);
        }
        for (String cell : layout.laidOut(
                unlaid,
                joint -> source.warnOnce(
                        layout,
                        0,
                        "joint " + Source.quote(joint) + " is in none of the first rows, and is left out"))) {
            addCell(cell.toCharArray(), 0, cell.length(), false);
        }
        unlaid.clear();
    }

    private void addCell(char[] text, int offset, int length, boolean quoted) {
        int start = offset;
        int end = offset + length;
        while (start < end && Cells.isSpace(text[start])) {
            start++;
        }
        while (start < end && Cells.isSpace(text[end - 1])) {
            end--;
        }
        if (start == end && separator == ' ' && !quoted) {
            return;
        }
        int column = count++;
        chars = Math.min(chars + length, MAX_ROW_CHARS + 1);
        if (start < end) {
            filled = count;
            numbers += column < uses.length && uses[column] == Use.REAL ? 1 : 0;
            // Digits, signs and letters, which start nearly every row, are told apart without making a string.
            commented |= column == 0
                    && !quoted
                    && (text[start] < '+' || text[start] == '/')
                    && Cells.isComment(new String(text, start, end - start));
        }
        if (column < uses.length && (problem == null || (chars <= MAX_ROW_CHARS && uses[column] != Use.REAL))) {
            try {
                if (quoted || chars > MAX_ROW_CHARS) {
                    checkExtent(text, start, end);
                }
                store(column, text, start, end - start);
            } catch (IllegalArgumentException e) {
                problem =
                        problem != null ? problem : "column " + Source.quote(names.get(column)) + ": " + e.getMessage();
            }
        }
    }

    /** Two stray quotes make one cell of the rows between them. */
    private void checkExtent(char[] text, int start, int end) {
        if (chars > MAX_ROW_CHARS) {
            throw new IllegalArgumentException("a row may have at most " + MAX_ROW_CHARS + " characters");
        }
        int separators = -1;
        for (int k = start; k < end; k++) {
            boolean startsRow = (text[k] == '\n' || text[k] == '\r') && k + 1 < end;
            separators = startsRow ? 0 : separators >= 0 && text[k] == separator ? separators + 1 : separators;
            if (separators >= Math.max(2, uses.length - 1)
                    && new String(text, start, k - start).lines().skip(1).anyMatch(this::hasNumbers)) {
                throw new IllegalArgumentException("a quote opens here and runs on over what look like rows");
            }
            separators = separators >= Math.max(2, uses.length - 1) ? -1 : separators;
        }
    }

    private boolean hasNumbers(String text) {
        return Arrays.stream(text.split(Pattern.quote(String.valueOf(separator))))
                        .map(Cells::trim)
                        .filter(Cells::isNumber)
                        .count()
                >= 2;
    }

    private void store(int column, char[] text, int offset, int length) {
        Use use = uses[column];
        if (use == Use.REAL && length > 0) {
            storeReal(column, text, offset, length);
        } else if (use == Use.CARRIED || use == Use.RAW) {
            String cell = new String(text, offset, length);
            columns[column].texts()[row] = use == Use.RAW ? cell : cells.text(cell);
        } else if (use == Use.TIME && length > 0) {
            columns[column].wholes()[row] = time(new String(text, offset, length));
        } else if (use == Use.REAL && claims.gapsAllowed) {
            columns[column].reals()[row] = Double.NaN;
        } else if (use != Use.IGNORED && (use != Use.MARGIN || length > 0)) {
            throw new IllegalArgumentException(use == Use.MARGIN ? "it has a value but no name" : "the cell is empty");
        }
    }

    private void storeReal(int column, char[] text, int offset, int length) {
        Units.Unit unit = units[column];
        double value = unit == null ? cells.real(text, offset, length) : unit.toSi(cells.real(text, offset, length));
        if (!Double.isFinite(value) && !(claims.nanAllowed && Double.isNaN(value))) {
            throw new IllegalArgumentException(
                    Source.quote(new String(text, offset, length)) + " is not a finite number");
        }
        columns[column].reals()[row] = value;
    }

    private long time(String cell) {
        String text = Times.isDate(cell) ? cell : cells.normalise(cell);
        if (claims.timeExponent < 0) {
            claims.timeExponent = Times.exponent(NANOSECONDS.matcher(text).matches() ? "ns" : "s");
            if (claims.timeExponent == 0) {
                source.warn(
                        0,
                        "times such as " + Source.quote(cell)
                                + " are too large for seconds, and are read as nanoseconds");
            }
        }
        return Times.parse(text, claims.timeExponent);
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {
        commented = true;
    }

    @Override
    protected void setEmpty() {}

    @Override
    protected RowParser buildRecord() {
        if (log != null) {
            addLaidOut(log);
        }
        if (!isAligned()) {
            problem = "the row has " + (count < uses.length ? count : filled) + " cells, but the table has "
                    + uses.length + " columns"
                    + (separator == ',' && filled > uses.length
                            ? "; numbers with decimal commas need quotes or another separator"
                            : "");
        }
        if (commented && problem == null && uses.length > 1) {
            problem = "this may be a comment or a row; remove it, or put its first cell in quotes";
        } else if (commented) {
            filled = 0;
        }
        return this;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return count;
    }
}
