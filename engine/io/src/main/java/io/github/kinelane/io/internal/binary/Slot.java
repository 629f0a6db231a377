package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where a value lies in a packed record. With {@code bits} above zero it is only part of its byte, and with a scale
 * other than zero it is a whole number that stands for a real one.
 */
public record Slot(int at, Type type, int shift, int bits, double scale, double offset) {
    public Slot(int at, Type type) {
        this(at, type, 0, 0, 0, 0);
    }

    /** The slots of fields that follow each other. */
    public static List<Slot> inTurn(List<Field> fields) {
        List<Slot> slots = new ArrayList<>();
        for (int k = 0, at = 0; k < fields.size(); at += fields.get(k++).type().bytes) {
            slots.add(new Slot(at, fields.get(k).type()));
        }
        return slots;
    }

    /** The type of the value that it stands for. */
    public Type valueType() {
        return scale != 0 ? Type.F64 : type;
    }

    Column decode(ByteBuffer records, int step, int count) {
        Column column = new Field("", type).allocate(count);
        Values.decode(records, at, step, type, column, 0, count);
        if (bits > 0) {
            long[] values = column.wholes();
            Arrays.setAll(values, row -> values[row] >> shift & ((1 << bits) - 1));
        }
        if (scale == 0) {
            return column;
        }
        double[] reals = Values.asReals(column, count);
        for (int row = 0; row < count; row++) {
            reals[row] = reals[row] * scale + offset;
        }
        return new Column.Reals(reals);
    }

    /** Writes any column of numbers. Throws {@link IllegalArgumentException} for a value that does not fit. */
    void encode(Column column, ByteBuffer records, int step, int count) {
        Column values = column.resolved();
        if (scale == 0 && bits == 0 && type.isReal() && values instanceof Column.Reals) {
            Values.encode(records, at, step, type, values, 0, count);
            return;
        }
        for (int row = 0, place = at; row < count; row++, place += step) {
            if (values instanceof Column.Wholes wholes && scale == 0 && !type.isReal()) {
                putWhole(records, place, wholes.values()[row]);
            } else {
                putReal(
                        records,
                        place,
                        values instanceof Column.Wholes wholes ? (double) wholes.values()[row] : values.reals()[row]);
            }
        }
    }

    private void putReal(ByteBuffer records, int place, double value) {
        double stored = scale == 0 ? value : (value - offset) / scale;
        if (type.isReal()) {
            Values.putReal(records, place, type, stored);
        } else if (Double.isFinite(stored) && (scale != 0 || stored == Math.rint(stored))) {
            putWhole(records, place, Math.round(stored));
        } else {
            throw new IllegalArgumentException(value + " is not a whole number");
        }
    }

    private void putWhole(ByteBuffer records, int place, long value) {
        if (bits > 0 ? value >>> bits != 0 : !type.holds(value)) {
            throw new IllegalArgumentException(
                    value + " does not fit in " + (bits > 0 ? bits : Byte.SIZE * type.bytes) + " bits");
        }
        Values.putWhole(
                records,
                place,
                type,
                bits == 0 ? value : (records.get(place) & ~(((1 << bits) - 1) << shift)) | value << shift);
    }
}
