package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes x, y and z. A step across is guessed as the median of the last five among points of the same kind. */
final class Positions {
    private static final int KINDS = 16;

    private final Integers xSteps;
    private final Integers ySteps;
    private final @Nullable Integers heights;
    private final Median[] medians = new Median[2 * KINDS];
    private final int[] lastHeights = new int[8];

    /** Five values in order. It drops its largest and its smallest by turns. */
    private static final class Median {
        final int[] values = new int[5];
        boolean dropsLargest = true;

        void add(int value) {
            int middle = values[2];
            int place = dropsLargest ? 4 : 0;
            for (; dropsLargest && place > 0 && value < values[place - 1]; place--) {
                values[place] = values[place - 1];
            }
            for (; !dropsLargest && place < 4 && value > values[place + 1]; place++) {
                values[place] = values[place + 1];
            }
            values[place] = value;
            dropsLargest = dropsLargest ? value < middle : value <= middle;
        }
    }

    /** With no coder for them, the heights stay as they are. */
    Positions(Coder across, @Nullable Coder up, int firstHeight) {
        xSteps = new Integers(across, 32, 2);
        ySteps = new Integers(across, 32, 22);
        heights = up == null ? null : new Integers(up, 32, 20);
        Arrays.setAll(medians, k -> new Median());
        Arrays.fill(lastHeights, firstHeight);
    }

    void next(ByteBuffer point, int kind, int returnNumber, int returns) throws IOException {
        int single = returns == 1 ? 1 : 0;
        step(point, 0, xSteps, medians[kind], single);
        step(point, Integer.BYTES, ySteps, medians[KINDS + kind], single + Math.min(xSteps.length & ~1, 20));
        if (heights != null) {
            int level = Math.min(Math.abs(returns - returnNumber), lastHeights.length - 1);
            lastHeights[level] =
                    heights.next(lastHeights[level], single + Math.min((xSteps.length + ySteps.length) / 2 & ~1, 18));
            point.putInt(2 * Integer.BYTES, lastHeights[level]);
        }
    }

    private static void step(ByteBuffer point, int at, Integers steps, Median median, int context) throws IOException {
        int step = steps.next(median.values[2], context);
        median.add(step);
        point.putInt(at, point.getInt(at) + step);
    }
}
