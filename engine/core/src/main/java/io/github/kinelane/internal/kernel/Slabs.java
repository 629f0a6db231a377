package io.github.kinelane.internal.kernel;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds room for lanes on cache lines, since a vector that straddles two takes twice the work to load. Java aligns
 * arrays to only 8 bytes, but G1 starts any array of over half a region on a region's boundary, and keeps it on one. So
 * lanes of middling size share such arrays.
 *
 * <p>A slab is collected with the last of its lanes. To bound what a few survivors can hold on to, slabs take at most
 * 1/64 of the heap; past that, lanes get arrays of their own.
 */
final class Slabs {
    static final Slabs HEAP =
            new Slabs(Platform.regionBytes(), Runtime.getRuntime().maxMemory() / 64);

    /** This one shares nothing. It is for short-lived lanes, which would only use the slabs up. */
    static final Slabs NONE = new Slabs(0, 0);

    private static final int LINE_BYTES = 64;

    /** Skipping this much after its header reaches a cache line whenever the array is on one. */
    private static final int DOUBLES_PADDING = LINE_BYTES - Platform.headerBytes(Double.BYTES);

    private static final int FLOATS_PADDING = LINE_BYTES - Platform.headerBytes(Float.BYTES);

    private static final int SMALLEST_BYTES = 2048;

    private final int regionBytes;
    private final long budgetBytes;
    private final List<Slab> slabs = new ArrayList<>();

    /** Zeros in an array, from {@code base} on. */
    record Reservation(Object array, int base) {}

    private static final class Slab {
        final WeakReference<Object> array;
        int usedBytes;

        Slab(Object array) {
            this.array = new WeakReference<>(array);
            usedBytes = paddingBytes(array instanceof float[]);
        }
    }

    /** With a region size of 0, nothing is shared. */
    Slabs(int regionBytes, long budgetBytes) {
        this.regionBytes = regionBytes;
        this.budgetBytes = budgetBytes;
    }

    /** Room for a whole number of cache lines of floats or doubles. */
    Reservation reserve(int numbers, boolean floats) {
        long bytes = (long) numbers * bytesEach(floats);
        return bytes < SMALLEST_BYTES || bytes >= regionBytes / 2 ? alone(numbers, floats) : share(numbers, floats);
    }

    private static Reservation alone(int numbers, boolean floats) {
        int base = paddingBytes(floats) / bytesEach(floats);
        return new Reservation(floats ? new float[base + numbers] : new double[base + numbers], base);
    }

    private synchronized Reservation share(int numbers, boolean floats) {
        int bytes = numbers * bytesEach(floats);
        int capacityBytes = regionBytes - 2 * LINE_BYTES;
        slabs.removeIf(slab -> slab.array.refersTo(null));
        for (Slab slab : slabs) {
            Object array = slab.array.get();
            if (array != null && (array instanceof float[]) == floats && slab.usedBytes + bytes <= capacityBytes) {
                return take(slab, array, bytes);
            }
        }
        if ((slabs.size() + 1L) * regionBytes > budgetBytes) {
            return alone(numbers, floats);
        }
        Object array = alone(capacityBytes / bytesEach(floats), floats).array;
        Slab slab = new Slab(array);
        slabs.add(slab);
        return take(slab, array, bytes);
    }

    private static Reservation take(Slab slab, Object array, int bytes) {
        int base = slab.usedBytes / bytesEach(array instanceof float[]);
        // A line is skipped, so that pools of one size do not compete for the same cache sets.
        slab.usedBytes += bytes + LINE_BYTES;
        return new Reservation(array, base);
    }

    private static int paddingBytes(boolean floats) {
        return floats ? FLOATS_PADDING : DOUBLES_PADDING;
    }

    private static int bytesEach(boolean floats) {
        return floats ? Float.BYTES : Double.BYTES;
    }
}
