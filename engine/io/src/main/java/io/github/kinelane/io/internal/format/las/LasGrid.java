package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.internal.file.Caller;
import java.nio.ByteBuffer;

/**
 * Turns one coordinate into LAS's whole numbers while its range is still unknown. They count from an offset beside the
 * first point, and wrap around past 32 bits; at the end, one shift of them all and of the offset puts that right.
 */
final class LasGrid {
    /** Offsets move by whole multiples of this many steps, so that a point which has not moved keeps its value. */
    private static final double OFFSET_STEPS = 1e6;

    final double scale;
    private final int axis;
    private double offset;
    private long least = Long.MAX_VALUE;
    private long greatest = Long.MIN_VALUE;

    LasGrid(int axis, double scale, double offset) {
        this.axis = axis;
        this.scale = scale;
        this.offset = offset;
    }

    void encode(double[] values, ByteBuffer records, int step, int count, Caller caller) {
        if (isEmpty() && count > 0) {
            offset += Math.rint((values[0] - offset) / (scale * OFFSET_STEPS)) * scale * OFFSET_STEPS;
        }
        for (int row = 0; row < count; row++) {
            long whole = (long) Math.rint((values[row] - offset) / scale);
            least = Math.min(least, whole);
            greatest = Math.max(greatest, whole);
            records.putInt(row * step + Integer.BYTES * axis, (int) whole);
        }
        if (count > 0 && (double) greatest - (double) least >= 0x1p32) {
            throw new IllegalArgumentException(
                    "the points span more along " + "xyz".charAt(axis) + " than LAS holds in steps of " + scale
                            + "; give a larger step with " + caller.spell(Caller.Setting.SCALE));
        }
    }

    private boolean isEmpty() {
        return least > greatest;
    }

    /** What must be taken off every whole number for all to fit. */
    long shift() {
        return isEmpty() || (least >= Integer.MIN_VALUE && greatest <= Integer.MAX_VALUE)
                ? 0
                : least + (greatest - least + 1) / 2;
    }

    void describe(LasHeader header) {
        double shifted = offset + (double) shift() * scale;
        double low = isEmpty() ? 0 : (double) (least - shift()) * scale + shifted;
        double high = isEmpty() ? 0 : (double) (greatest - shift()) * scale + shifted;
        header.setAxis(axis, scale, shifted, Math.min(low, high), Math.max(low, high));
    }
}
