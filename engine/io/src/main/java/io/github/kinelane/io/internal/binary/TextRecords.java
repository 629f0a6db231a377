package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.text.Lines;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;

/** A body with one record a line. */
public final class TextRecords implements Rows.Body {
    /** A block ends early past this much text, so that long lists cannot fill the heap. */
    public static final int MAX_BLOCK_CHARS = 8 << 20;

    private final Lines lines;
    /** Fields that the header declares as floats, but whose bits are a colour. */
    private final Set<String> packed;

    public TextRecords(Lines lines, Set<String> packed) {
        this.lines = lines;
        this.packed = packed;
    }

    @Override
    public Block read(List<Field> fields, int rows) throws IOException {
        List<Column> columns =
                fields.stream().map(field -> field.allocate(rows)).toList();
        long[] numbers = new long[rows];
        int row = 0;
        for (int chars = 0; row < rows && chars < MAX_BLOCK_CHARS; row++) {
            String line = lines.next();
            if (line == null) {
                throw lines.error("the file ends before the records that its header claims");
            }
            chars += line.length();
            numbers[row] = lines.number();
            Iterator<String> words = Lines.words(line).iterator();
            for (int k = 0; k < fields.size(); k++) {
                try {
                    store(fields.get(k), words, columns.get(k), row);
                } catch (IllegalArgumentException | NoSuchElementException e) {
                    throw lines.error("field " + Source.quote(fields.get(k).name()) + ": "
                            + Objects.requireNonNullElse(e.getMessage(), "the line ends too soon"));
                }
            }
            if (words.hasNext()) {
                throw lines.error("the line has more values than the header has fields");
            }
        }
        return new Block(row, columns, numbers);
    }

    private void store(Field field, Iterator<String> words, Column column, int row) {
        String word = words.next();
        if (field.lengthType() != null) {
            StringBuilder list = new StringBuilder(word);
            for (long left = BinaryRecords.checkLength(Values.parseWhole(word, field.lengthType())); left > 0; left--) {
                String item = words.next();
                list.append(' ')
                        .append(
                                field.type().isReal()
                                        ? Double.toString(Values.parseReal(item))
                                        : Long.toString(Values.parseWhole(item, field.type())));
            }
            column.texts()[row] = list.toString();
        } else if (column instanceof Column.Reals reals) {
            reals.values()[row] = Values.parseReal(word);
        } else if (packed.contains(field.name()) && !word.matches("\\d{1,10}")) {
            column.wholes()[row] = Integer.toUnsignedLong(Float.floatToRawIntBits((float) Values.parseReal(word)));
        } else {
            column.wholes()[row] = Values.parseWhole(word, field.type());
        }
    }

    @Override
    public void checkEnd() throws IOException {
        if (lines.next() != null) {
            throw lines.error("there are more records than the header claims");
        }
    }
}
