package io.github.kinelane.io.internal.text;

import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.core.io.NumberOutput;

/** Writes blocks as lines of UTF-8 text. Each number is the shortest that reads back to the same value. */
public final class TextSink {
    private static final int NUMBER_BYTES = 64;
    /** What a number with all of its digits takes. */
    private static final int USUAL_BYTES = 20;

    private static final int PIECE_BYTES = 3 << 20;

    private final Destination out;
    private final char separator;

    public TextSink(Destination out, char separator) {
        this.out = out;
        this.separator = separator;
    }

    public void header(List<Field> fields) throws IOException {
        line(fields.stream().map(field -> cell(field.name())).collect(Collectors.joining(String.valueOf(separator))));
    }

    public void line(String text) throws IOException {
        byte[] bytes = (text + "\n").getBytes(StandardCharsets.UTF_8);
        out.write(bytes, bytes.length);
    }

    /** Formats a block, on any thread, and returns the step that writes it. */
    public Pipeline.Step prepare(List<Field> fields, Block block) {
        Text text = new Text(Math.min(PIECE_BYTES, USUAL_BYTES * fields.size() * block.count()));
        int done = format(fields, block, 0, text);
        return () -> {
            out.write(text.bytes, text.length);
            // A text that many lines repeat can make a small block a very large one.
            for (int row = done; row < block.count(); ) {
                text.length = 0;
                row = format(fields, block, row, text);
                out.write(text.bytes, text.length);
            }
        };
    }

    /** Formats rows until the text is large enough, and returns the row that it stopped at. */
    private int format(List<Field> fields, Block block, int first, Text text) {
        Field[] layout = fields.toArray(new Field[0]);
        Column[] columns = block.columns().toArray(new Column[0]);
        int row = first;
        for (; row < block.count() && text.length < PIECE_BYTES; row++) {
            for (int k = 0; k < layout.length; k++) {
                if (columns[k] instanceof Column.Reals reals) {
                    text.putReal(reals.values()[row], layout[k].type());
                } else if (columns[k] instanceof Column.Wholes wholes) {
                    text.putWhole(wholes.values()[row], layout[k].type());
                } else {
                    String cell = columns[k].texts()[row];
                    text.put(layout[k].lengthType() != null ? cell : cell(cell));
                }
                text.bytes[text.length++] = (byte) (k + 1 < layout.length ? separator : '\n');
            }
        }
        return row;
    }

    /** A spreadsheet passes over blanks before a formula. */
    private static boolean looksLikeFormula(String text) {
        int first = 0;
        while (first < text.length() && Cells.isSpace(text.charAt(first))) {
            first++;
        }
        return first < text.length()
                && "=+-@".indexOf(text.charAt(first)) >= 0
                && !Cells.isNumber(text.substring(first));
    }

    /** A name as it was before it was written here. */
    public static String unguarded(String name) {
        return name.startsWith("'") && looksLikeFormula(name.substring(1)) ? name.substring(1) : name;
    }

    /** Quotes text where it needs it, and keeps a spreadsheet from taking it for a formula. */
    private String cell(String text) {
        if (text.isEmpty()) {
            return separator == ' ' ? "\"\"" : text;
        }
        String safe = looksLikeFormula(text) ? "'" + text : text;
        boolean plain = !Cells.isComment(safe);
        for (int k = 0; k < safe.length() && plain; k++) {
            char c = safe.charAt(k);
            plain = c != separator && c != '"' && c != ';' && c >= ' ';
        }
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Growing bytes, always with room for one more separator. */
    private static final class Text {
        byte[] bytes;
        int length;

        Text(int expected) {
            bytes = new byte[expected + NUMBER_BYTES];
        }

        void putReal(double value, Type type) {
            reserve(NUMBER_BYTES);
            if (Double.isNaN(value)) {
                put("nan");
            } else if (type == Type.F32 && (float) value == value) {
                length = NumberOutput.outputFloat((float) value + 0f, bytes, length);
            } else {
                // Adding zero drops the sign of a negative zero.
                length = NumberOutput.outputDouble(value + 0.0, bytes, length);
            }
        }

        void putWhole(long value, Type type) {
            reserve(NUMBER_BYTES);
            if (type == Type.TIME || (type == Type.U64 && value < 0)) {
                put(type == Type.TIME ? Times.format(value) : Long.toUnsignedString(value));
            } else {
                length = NumberOutput.outputLong(value, bytes, length);
            }
        }

        void put(String text) {
            byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
            reserve(encoded.length);
            System.arraycopy(encoded, 0, bytes, length, encoded.length);
            length += encoded.length;
        }

        private void reserve(int count) {
            if (length + count >= bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * (length + count));
            }
        }
    }
}
