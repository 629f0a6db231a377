package io.github.kinelane.io.internal.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the CSV parser's cells straight into a block's columns, with no string for a number. */
final class RowParser extends CsvCallbackHandler<RowParser> {
    private final List<String> names;
    private final char separator;
    private final Cells cells;
    /** For each column; null for one that has no name and must be empty. */
    private final @Nullable Type[] types;

    private final int[] timeExponents;
    private Column[] columns = new Column[0];
    private int row;
    private int count;
    private int filled;
    private boolean commented;
    private boolean nanAllowed;

    /** The line where the last record began, counted from the start of the data. */
    long line;
    /** The first thing wrong with the last record. */
    @Nullable
    String problem;

    RowParser(Dialect dialect, List<String> names, @Nullable Type[] types, int[] timeExponents) {
        this.names = names;
        this.types = types;
        this.timeExponents = timeExponents;
        separator = dialect.separator();
        cells = new Cells(dialect.commaIsDecimal());
    }

    void allowNan() {
        nanAllowed = true;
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

    @Override
    protected void beginRecord(long startingLine) {
        line = startingLine;
        count = 0;
        filled = 0;
        commented = false;
        problem = null;
    }

    @Override
    protected void addField(char[] chars, int offset, int length, boolean quoted) {
        int start = offset;
        int end = offset + length;
        while (start < end && Cells.isSpace(chars[start])) {
            start++;
        }
        while (start < end && Cells.isSpace(chars[end - 1])) {
            end--;
        }
        if (start == end && separator == ' ' && !quoted) {
            return;
        }
        int column = count++;
        if (start < end) {
            filled = count;
            // Digits, signs and letters, which start nearly every row, are told apart without making a string.
            commented |= column == 0
                    && !quoted
                    && (chars[start] < '+' || chars[start] == '/')
                    && Dialect.isComment(new String(chars, start, end - start));
        }

        if (column < types.length && problem == null) {
            try {
                store(column, chars, start, end - start);
            } catch (IllegalArgumentException e) {
                problem = "column " + Source.quote(names.get(column)) + ": " + e.getMessage();
            }
        }
    }

    private void store(int column, char[] chars, int offset, int length) {
        Type type = types[column];
        if (type == Type.TEXT) {
            columns[column].texts()[row] = cells.text(new String(chars, offset, length));
        } else if ((type == null) != (length == 0)) {
            throw new IllegalArgumentException(type == null ? "it has a value but no name" : "the cell is empty");
        } else if (type == Type.TIME) {
            columns[column].wholes()[row] =
                    Times.parse(cells.normalise(new String(chars, offset, length)), timeExponents[column]);
        } else if (type != null) {
            double value = cells.real(chars, offset, length);
            if (!Double.isFinite(value) && !(nanAllowed && Double.isNaN(value))) {
                throw new IllegalArgumentException(
                        Source.quote(new String(chars, offset, length)) + " is not a finite number");
            }
            columns[column].reals()[row] = value;
        }
    }

    @Override
    protected void setComment(char[] chars, int offset, int length) {
        commented = true;
    }

    @Override
    protected void setEmpty() {}

    @Override
    protected RowParser buildRecord() {
        if (filled > types.length || count < types.length) {
            problem = "the row has " + (count < types.length ? count : filled) + " cells, but the table has "
                    + types.length + " columns"
                    + (separator == ',' && filled > types.length
                            ? "; numbers with decimal commas need quotes or another separator"
                            : "");
        }
        if (commented && problem == null && types.length > 1) {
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
