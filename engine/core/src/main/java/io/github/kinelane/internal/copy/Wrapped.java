package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Detour;
import io.github.kinelane.internal.kernel.Direct;
import io.github.kinelane.internal.kernel.Footprint;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Window;
import io.github.kinelane.internal.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/** Items that stay in a caller's {@code double[]} or {@code float[]}, with each one's numbers side by side. */
public final class Wrapped implements Detour {
    private final Object array;
    private final int offset;
    private final int pitch;
    private final int size;
    private final int itemWidth;

    private Wrapped(Object array, int offset, int pitch, int size, int itemWidth) {
        this.size = size;
        this.array = array;
        this.offset = offset;
        this.pitch = pitch;
        this.itemWidth = itemWidth;
    }

    public static Lanes lanes(Object array, int offset, int pitch, int size, int width) {
        return Lanes.via(
                new Wrapped(array, offset, pitch, size, width),
                size,
                width,
                array instanceof float[],
                false,
                new Footprint(array, offset, pitch, size, false));
    }

    /** The lanes' array if they wrap one that has nothing between its items, and else null. */
    public static @Nullable Wrapped dense(Lanes lanes) {
        return lanes.detour instanceof Wrapped wrapped && wrapped.pitch == wrapped.itemWidth ? wrapped : null;
    }

    public Window through(Window window) {
        return window.onto(array, offset, 0);
    }

    @Override
    public Direct direct() {
        return new Direct(array, offset, pitch, true, false, null);
    }

    @Override
    public Lanes from(int lane) {
        return lanes(array, offset + lane, pitch, size, itemWidth - lane);
    }

    @Override
    public void load(Workspace space, int from, int to, int width, Lanes slot) {
        ArrayCopies.read(
                space, array, offset + from * pitch, pitch, space.tile(slot), from % Plan.TILE, to - from, width);
    }

    /** Loads whole items, since a kernel transposes those faster than single lanes are copied. */
    @Override
    public void loadSome(Workspace space, int from, int to, long laneBits, Lanes slot) {
        load(space, from, to, itemWidth, slot);
    }

    @Override
    public void store(Workspace space, int from, int to, int width, Lanes slot) {
        ArrayCopies.write(
                space, space.tile(slot), from % Plan.TILE, to - from, width, array, offset + from * pitch, pitch);
    }

    @Override
    public void getItem(int item, double[] values, int width, boolean floats) {
        for (int lane = 0; lane < width; lane++) {
            values[lane] = Strided.get(array, offset + item * pitch + lane);
        }
    }

    @Override
    public void setItem(int item, double[] values, int width, boolean floats) {
        for (int lane = 0; lane < width; lane++) {
            Strided.set(array, offset + item * pitch + lane, values[lane]);
        }
    }
}
