package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Workspace;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.agrona.BitUtil;

/**
 * Carries out one copy whose ranges have been checked. A copy in surveys all of its items before it takes any. One
 * between a wrapped pool and the very numbers that it wraps goes through a new array.
 */
public final class Copier extends Spares.Spare {
    /** The numbers of a buffer or another pool that pass through an array at a time. */
    private static final int CHUNK = 2048;

    private static final Spares<Copier> SPARES = new Spares<>(Copier::new);

    private final CallerItems.Interleaved interleaved = new CallerItems.Interleaved();
    private final CallerItems.Columns columns = new CallerItems.Columns();
    private double[] doubles = {};
    private float[] floats = {};

    private Copier() {}

    public static Copier borrow() {
        return SPARES.borrow();
    }

    /** Copies in from a {@code double[]} or {@code float[]}. */
    public void arrayIn(Object array, int offset, Exchange target, int from, int to) {
        if (target.meets(from, to, array, offset, target.width)) {
            arrayIn(piece(array, offset, (to - from) * target.width), 0, target, from, to);
        } else {
            in(interleaved(array, offset, from, target.width), target, from, to);
        }
    }

    public void arrayOut(Exchange source, int from, int to, Object array, int offset) {
        if (source.meets(from, to, array, offset, source.width)) {
            Object spare = piece(array, offset, (to - from) * source.width);
            arrayOut(source, from, to, spare, 0);
            System.arraycopy(spare, 0, array, offset, (to - from) * source.width);
        } else {
            out(source, from, to, interleaved(array, offset, from, source.width));
        }
    }

    /** Copies in from a {@code double[][]} or {@code float[][]}. */
    public void columnsIn(Object[] arrays, int offset, Exchange target, int from, int to) {
        boolean meets = meets(target, from, to, arrays, offset);
        columns.columns = meets ? pieces(arrays, offset, to - from) : arrays;
        in(columns.placed(meets ? 0 : offset, from, target.width), target, from, to);
    }

    public void columnsOut(Exchange source, int from, int to, Object[] arrays, int offset) {
        boolean meets = meets(source, from, to, arrays, offset);
        columns.columns = meets ? pieces(arrays, offset, to - from) : arrays;
        out(source, from, to, columns.placed(meets ? 0 : offset, from, source.width));
        for (int k = 0; meets && k < arrays.length; k++) {
            System.arraycopy(columns.columns[k], 0, arrays[k], offset, to - from);
        }
    }

    private static boolean meets(Exchange items, int from, int to, Object[] columns, int offset) {
        for (Object column : columns) {
            if (items.meets(from, to, column, offset, 1)) {
                return true;
            }
        }
        return false;
    }

    private static Object piece(Object array, int offset, int length) {
        return array instanceof float[] narrow
                ? Arrays.copyOfRange(narrow, offset, offset + length)
                : Arrays.copyOfRange((double[]) array, offset, offset + length);
    }

    private static Object[] pieces(Object[] arrays, int offset, int length) {
        Object[] pieces = arrays.clone();
        Arrays.setAll(pieces, k -> piece(arrays[k], offset, length));
        return pieces;
    }

    private CallerItems interleaved(Object array, int offset, int first, int width) {
        interleaved.array = array;
        return interleaved.placed(offset, first, width);
    }

    private static void in(CallerItems source, Exchange target, int from, int to) {
        try (Workspace space = Dispatcher.openForCopy()) {
            target.take(space, source, from, to, target.survey(space, source, from, to));
        }
    }

    private static void out(Exchange source, int from, int to, CallerItems target) {
        try (Workspace space = Dispatcher.openForCopy()) {
            source.give(space, target, from, to);
        }
    }

    /** Copies in from a {@code DoubleBuffer} or {@code FloatBuffer}. */
    public void bufferIn(Buffer buffer, int offset, Exchange target, int from, int to) {
        if (buffer.hasArray()) {
            arrayIn(buffer.array(), buffer.arrayOffset() + offset, target, from, to);
            return;
        }
        int items = chunkItems(target.width);
        if (buffer.isReadOnly() && !buffer.isDirect() && target.lanes.detour instanceof Wrapped && to - from > items) {
            // Such a buffer hides its array, which may be the wrapped one.
            int length = (to - from) * target.width;
            Object whole = buffer instanceof FloatBuffer narrow
                    ? FloatBuffer.allocate(length)
                            .put(0, narrow, offset, length)
                            .array()
                    : DoubleBuffer.allocate(length)
                            .put(0, (DoubleBuffer) buffer, offset, length)
                            .array();
            arrayIn(whole, 0, target, from, to);
            return;
        }
        try (Workspace space = Dispatcher.openForCopy()) {
            Verdict verdict = Verdict.CLEAN;
            for (int start = from; start < to; start += items) {
                int end = Math.min(to, start + items);
                CallerItems chunk = fetch(buffer, offset + (start - from) * target.width, start, end, target.width);
                verdict = verdict.worse(target.survey(space, chunk, start, end));
            }
            for (int start = from; start < to; start += items) {
                int end = Math.min(to, start + items);
                target.take(
                        space,
                        fetch(buffer, offset + (start - from) * target.width, start, end, target.width),
                        start,
                        end,
                        verdict);
            }
        }
    }

    private CallerItems fetch(Buffer buffer, int index, int from, int to, int width) {
        CallerItems chunk = chunk(buffer instanceof FloatBuffer, from, width);
        if (buffer instanceof FloatBuffer source) {
            source.get(index, floats, 0, (to - from) * width);
        } else {
            ((DoubleBuffer) buffer).get(index, doubles, 0, (to - from) * width);
        }
        return chunk;
    }

    public void bufferOut(Exchange source, int from, int to, Buffer buffer, int offset) {
        if (buffer.hasArray()) {
            arrayOut(source, from, to, buffer.array(), buffer.arrayOffset() + offset);
            return;
        }
        int items = chunkItems(source.width);
        for (int start = from; start < to; start += items) {
            int count = Math.min(items, to - start);
            out(source, start, start + count, chunk(buffer instanceof FloatBuffer, start, source.width));
            if (buffer instanceof FloatBuffer target) {
                target.put(offset + (start - from) * source.width, floats, 0, count * source.width);
            } else {
                ((DoubleBuffer) buffer).put(offset + (start - from) * source.width, doubles, 0, count * source.width);
            }
        }
    }

    /** Copies between pools, as if through a spare one. Only a change of precision is checked. */
    public void between(PoolExchange source, int sourceFirst, PoolExchange target, int from, int to) {
        int shift = sourceFirst - from;
        try (Workspace space = Dispatcher.openForCopy()) {
            if (Moves.copyBlocks(space, source.lanes, shift, target.lanes, from, to, target.width)) {
                return;
            }
            int items = chunkItems(target.width);
            Verdict verdict = Verdict.CLEAN;
            for (int start = from; start < to && source.lanes.floats != target.lanes.floats; start += items) {
                int end = Math.min(to, start + items);
                verdict = verdict.worse(
                        target.survey(space, fetch(space, source, shift, start, end, target.width), start, end));
            }
            for (int done = 0; done < to - from; done += items) {
                // Items that move up go last first, in case the ranges overlap.
                int start = shift < 0 ? Math.max(from, to - done - items) : from + done;
                int end = shift < 0 ? to - done : Math.min(to, start + items);
                target.take(space, fetch(space, source, shift, start, end, target.width), start, end, verdict);
            }
        }
    }

    private CallerItems fetch(Workspace space, PoolExchange source, int shift, int from, int to, int width) {
        source.give(space, chunk(source.lanes.floats, from + shift, width), from + shift, to + shift);
        return interleaved.placed(0, from, width);
    }

    private static int chunkItems(int width) {
        return BitUtil.align(1 + CHUNK / Math.max(1, width), Lanes.FLOAT_BLOCK);
    }

    private CallerItems chunk(boolean inFloats, int first, int width) {
        int length = chunkItems(width) * width;
        if (inFloats && floats.length < length) {
            floats = new float[Math.max(length, 2 * CHUNK)];
        } else if (!inFloats && doubles.length < length) {
            doubles = new double[Math.max(length, 2 * CHUNK)];
        }
        return interleaved(inFloats ? floats : doubles, 0, first, width);
    }

    @Override
    public void close() {
        interleaved.array = CallerItems.Interleaved.NONE;
        columns.columns = CallerItems.Columns.NONE;
        super.close();
    }
}
