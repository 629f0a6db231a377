package io.github.kinelane.io.internal.table;

import java.util.stream.Collectors;
import java.io.IOException;
import java.util.List;
import java.nio.charset.StandardCharsets;
import tools.jackson.core.io.NumberOutput;

/** Writes blocks as lines of UTF-8 text. Each number is the shortest that reads back to the same value. */
public final class TextSink {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int NUMBER_BYTES = 64;

    private final Destination out;
    private final char separator;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int length;

    public TextSink(Destination out, char separator) {
        this.out = out;
        this.separator = separator;
    }

    public void header(List<Field> fields) throws IOException {
        line(fields.stream().map(field -> cell(field.name())).collect(Collectors.joining(String.valueOf(separator))));
    }

    public void line(String text) throws IOException {
        put(text + "\n");
        flush();
    }

    public void write(List<Field> fields, Block block) throws IOException {
        Field[] layout = fields.toArray(new Field[0]);
        Object[] columns = block.columns().toArray();
        for (int row = 0; row < block.count(); row++) {
            for (int k = 0; k < layout.length; k++) {
                if (length + NUMBER_BYTES > buffer.length) {
                    flush();
                }
                if (columns[k] instanceof double[] reals) {
                    putReal(reals[row], layout[k].type());
                } else if (columns[k] instanceof long[] wholes) {
                    putWhole(wholes[row], layout[k].type());
                } else {
                    String text = ((String[]) columns[k])[row];
                    put(layout[k].lengthType() != null ? text : cell(text));
                }
                buffer[length++] = (byte) (k + 1 < layout.length ? separator : '\n');
            }
        }
        flush();
    }

    private void putReal(double value, Type type) throws IOException {
        if (Double.isNaN(value)) {
            put("nan");
        } else if (type == Type.F32 && (float) value == value) {
            length = NumberOutput.outputFloat((float) value, buffer, length);
        } else {
            // Adding zero drops the sign of a negative zero.
            length = NumberOutput.outputDouble(value + 0.0, buffer, length);
        }
    }

    private void putWhole(long value, Type type) throws IOException {
        if (type == Type.TIME || (type == Type.U64 && value < 0)) {
            put(type == Type.TIME ? Times.format(value) : Long.toUnsignedString(value));
        } else {
            length = NumberOutput.outputLong(value, buffer, length);
        }
    }

    /** Quotes text where it needs it, and keeps a spreadsheet from taking it for a formula. */
    private String cell(String text) {
        if (text.isEmpty()) {
            return separator == ' ' ? "\"\"" : text;
        }
        String safe = "=+-@".indexOf(text.charAt(0)) >= 0 && !Cells.isNumber(text) ? "'" + text : text;
        boolean plain = !Dialect.isComment(safe);
        for (int k = 0; k < safe.length() && plain; k++) {
            char c = safe.charAt(k);
            plain = c != separator && c != '"' && c != ';' && c >= ' ';
        }
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Leaves room for a separator. */
    private void put(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (length + bytes.length < buffer.length) {
            System.arraycopy(bytes, 0, buffer, length, bytes.length);
            length += bytes.length;
        } else {
            flush();
            out.write(bytes, bytes.length);
        }
    }

    private void flush() throws IOException {
        out.write(buffer, length);
        length = 0;
    }
}
