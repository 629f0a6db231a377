package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Detour;
import io.github.kinelane.internal.kernel.Direct;
import io.github.kinelane.internal.kernel.Footprint;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Workspace;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/**
 * Items that stay in a caller's direct {@code FloatBuffer} or {@code DoubleBuffer}, with each one's numbers side by
 * side.
 */
public final class Buffered implements Detour {
    private final Buffer buffer;
    private final Footprint place;
    private final int itemWidth;

    private Buffered(Buffer buffer, Footprint place, int itemWidth) {
        this.buffer = buffer;
        this.place = place;
        this.itemWidth = itemWidth;
    }

    /** They keep a duplicate, so the caller may move the buffer's position and limit. */
    public static Lanes lanes(Buffer buffer, int offset, int pitch, int size, int width) {
        return new Buffered(buffer.duplicate(), new Footprint(buffer, offset, pitch, size, false), width).lanes();
    }

    private Lanes lanes() {
        return Lanes.via(this, place.rows(), itemWidth, buffer instanceof FloatBuffer, false, place);
    }

    @Override
    public Direct direct() {
        return new Direct(buffer, place.offset(), place.pitch(), true, false, null);
    }

    @Override
    public Lanes from(int lane) {
        return new Buffered(buffer, place.from(lane), itemWidth - lane).lanes();
    }

    @Override
    public void load(Workspace space, int from, int to, int width, Lanes slot) {
        Lanes tile = space.tile(slot);
        for (int item = from; item < to; item++) {
            for (int lane = 0; lane < width; lane++) {
                tile.set(lane, item % Plan.TILE, get(item, lane));
            }
        }
    }

    @Override
    public void store(Workspace space, int from, int to, int width, Lanes slot) {
        Lanes tile = space.tile(slot);
        for (int item = from; item < to; item++) {
            for (int lane = 0; lane < width; lane++) {
                set(item, lane, tile.get(lane, item % Plan.TILE));
            }
        }
    }

    @Override
    public void getItem(int item, double[] values, int width, boolean floats) {
        for (int lane = 0; lane < width; lane++) {
            values[lane] = get(item, lane);
        }
    }

    @Override
    public void setItem(int item, double[] values, int width, boolean floats) {
        for (int lane = 0; lane < width; lane++) {
            set(item, lane, values[lane]);
        }
    }

    private double get(int item, int lane) {
        int at = place.offset() + item * place.pitch() + lane;
        return buffer instanceof FloatBuffer floats ? floats.get(at) : ((DoubleBuffer) buffer).get(at);
    }

    private void set(int item, int lane, double value) {
        int at = place.offset() + item * place.pitch() + lane;
        if (buffer instanceof FloatBuffer floats) {
            floats.put(at, (float) value);
        } else {
            ((DoubleBuffer) buffer).put(at, value);
        }
    }
}
