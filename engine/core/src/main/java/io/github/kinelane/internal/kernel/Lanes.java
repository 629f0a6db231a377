package io.github.kinelane.internal.kernel;

import io.github.kinelane.internal.kernel.Footprint.Overlap;
import java.util.Arrays;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Numbers for many items in one flat array. Items come in blocks of 8 doubles or 16 floats, and a block holds its lanes
 * one after another, so a kernel walks one stream an operand and never gathers.
 */
public final class Lanes {
    /** A block holds 2 to this power items: one cache line a lane. */
    public static final int DOUBLE_SHIFT = 3;

    public static final int FLOAT_SHIFT = DOUBLE_SHIFT + 1;
    public static final int DOUBLE_BLOCK = 1 << DOUBLE_SHIFT;
    public static final int FLOAT_BLOCK = 1 << FLOAT_SHIFT;

    private static final double[] NO_DOUBLES = {};
    private static final float[] NO_FLOATS = {};
    private static final int MAX_NUMBERS = Integer.MAX_VALUE - 48;

    private static final Lanes DOUBLE_ZEROS = shared(Workspace.WIDTH, false);
    private static final Lanes FLOAT_ZEROS = shared(Workspace.WIDTH, true);

    /** The slots that plans and copies may use. Those after them stage a call's operands. */
    public static final int FREE_SLOTS = 8;

    private static final Lanes[] DOUBLE_SLOTS = slots(NO_DOUBLES);
    private static final Lanes[] FLOAT_SLOTS = slots(NO_FLOATS);

    public final Object array;
    public final int base;
    public final int stride;
    public final int size;
    public final int width;
    public final boolean floats;

    /** This is not null if the numbers lie elsewhere, in which case only calls and whole items can reach them. */
    public final @Nullable Detour detour;

    public final boolean readOnly;

    public final Footprint footprint;

    private final int shift;
    private @Nullable Lanes @Nullable [] tails;

    private Lanes(Object array, int base, int stride, int size, int width) {
        this(array, base, stride, size, width, null, false, new Footprint(new Object(), 0, width, size, false));
    }

    private Lanes(
            Object array,
            int base,
            int stride,
            int size,
            int width,
            @Nullable Detour detour,
            boolean readOnly,
            Footprint footprint) {
        this.array = array;
        this.footprint = footprint;
        this.base = base;
        this.stride = stride;
        this.size = size;
        this.width = width;
        this.detour = detour;
        this.readOnly = readOnly;
        this.floats = array instanceof float[];
        this.shift = floats ? FLOAT_SHIFT : DOUBLE_SHIFT;
    }

    /** Items that are reached by a detour. */
    public static Lanes via(Detour detour, int size, int width, boolean floats, boolean readOnly, Footprint footprint) {
        return new Lanes(floats ? NO_FLOATS : NO_DOUBLES, 0, 0, size, width, detour, readOnly, footprint);
    }

    /** A view that refuses to be written. */
    public Lanes readOnly() {
        return new Lanes(array, base, stride, size, width, detour, true, footprint);
    }

    /** Items that all have the values given, and can never be changed. */
    public static Lanes repeating(int size, double[] values, boolean floats) {
        Lanes block = shared(values.length, floats);
        block.fill(values, values.length);
        return new Lanes(block.array, block.base, 0, size, values.length, null, true, block.footprint);
    }

    /** Zeroed lanes, padded to whole blocks. */
    public static Lanes allocate(int size, int width, boolean floats) {
        return allocate(size, width, floats, Slabs.HEAP);
    }

    static Lanes allocate(int size, int width, boolean floats, Slabs slabs) {
        int block = block(floats);
        long numbers = (long) BitUtil.align(size, block) * width;
        if (numbers > MAX_NUMBERS) {
            throw new IllegalArgumentException(size + " items of " + width + " numbers do not fit in one array");
        }
        // A gather may load a whole vector from the last item on.
        Slabs.Reservation room = slabs.reserve((int) numbers + block, floats);
        return new Lanes(room.array(), room.base(), width * block, size, width);
    }

    /** One block that stands for every block, so that one value serves any number of items. */
    public static Lanes shared(int width, boolean floats) {
        Lanes block = allocate(1, width, floats);
        return new Lanes(block.array, block.base, 0, 0, width);
    }

    /** Up to 19 lanes of zeros for any number of items. Never write to them. */
    public static Lanes zeros(boolean floats) {
        return floats ? FLOAT_ZEROS : DOUBLE_ZEROS;
    }

    /**
     * Stands for a tile that each thread has, through which the calls of a {@link Plan} hand values on. It has no
     * numbers of its own.
     */
    public static Lanes slot(int number, boolean floats) {
        return (floats ? FLOAT_SLOTS : DOUBLE_SLOTS)[number];
    }

    private static Lanes[] slots(Object none) {
        Lanes[] slots = new Lanes[FREE_SLOTS + Call.MAX_OPERANDS];
        for (int number = 0; number < slots.length; number++) {
            slots[number] = new Lanes(none, 0, number, 0, Workspace.WIDTH);
        }
        return slots;
    }

    /** The items in a block. */
    public static int block(boolean floats) {
        return floats ? FLOAT_BLOCK : DOUBLE_BLOCK;
    }

    /** The lanes up to the last one whose bit is set. */
    public static int width(long laneBits) {
        return Long.SIZE - Long.numberOfLeadingZeros(laneBits);
    }

    /** How scalar code can reach the items where they lie, or null if it cannot. */
    public @Nullable Direct direct() {
        return detour != null ? detour.direct() : new Direct(array, base, stride, false, readOnly, null);
    }

    public boolean sharesStorageWith(Lanes other) {
        return footprint.storage() == other.footprint.storage();
    }

    /**
     * Finds how writing some other lanes overlaps with reading some of these. Each side has a width, and a bit for each
     * lane that counts or {@link Footprint#ALL}.
     */
    public Overlap overlap(int used, long lanes, Lanes written, int writtenWidth, long writtenLanes) {
        Overlap own = footprint.overlap(used, lanes, written.footprint, writtenWidth, writtenLanes);
        Lanes more = detour == null || lanes == 0 ? null : detour.dependency();
        return more == null
                ? own
                : own.worse(more.overlap(more.width, Footprint.ALL, written, writtenWidth, writtenLanes));
    }

    /** The first few of the lanes, which have no detour. */
    public Lanes first(int count) {
        return new Lanes(array, base, stride, size, count, null, readOnly, footprint);
    }

    public boolean isSlot() {
        return isElsewhere() && detour == null;
    }

    /** Whether the items have a detour, and are too wide to take it through a tile. They then go one at a time. */
    public boolean goesItemByItem(int used) {
        return detour != null && used > Workspace.WIDTH;
    }

    /** Whether this is a slot or has a detour. */
    boolean isElsewhere() {
        return array == NO_DOUBLES || array == NO_FLOATS;
    }

    /** The same items from a later lane on. Only the first call allocates. */
    public Lanes from(int lane) {
        if (lane == 0) {
            return this;
        }
        @Nullable Lanes[] known = tails;
        if (known == null) {
            known = new Lanes[width];
            tails = known;
        }
        Lanes tail = known[lane];
        if (tail == null) {
            tail = detour != null
                    ? detour.from(lane)
                    : new Lanes(
                            array,
                            isElsewhere() ? base + lane : offset(lane, 0),
                            stride,
                            size,
                            width - lane,
                            null,
                            readOnly,
                            footprint.from(lane));
            known[lane] = tail;
        }
        return tail;
    }

    public int offset(int lane, int item) {
        return base + (item >> shift) * stride + (lane << shift) + (item & ((1 << shift) - 1));
    }

    public double get(int lane, int item) {
        return array instanceof double[] doubles ? doubles[offset(lane, item)] : ((float[]) array)[offset(lane, item)];
    }

    public void set(int lane, int item, double value) {
        if (array instanceof double[] doubles) {
            doubles[offset(lane, item)] = value;
        } else {
            ((float[]) array)[offset(lane, item)] = (float) value;
        }
    }

    public void getItem(int item, double[] values, int width) {
        if (detour != null) {
            detour.getItem(item, values, width, floats);
            return;
        }
        for (int lane = 0; lane < width; lane++) {
            values[lane] = get(lane, item);
        }
    }

    public void setItem(int item, double[] values, int width) {
        if (detour != null) {
            detour.setItem(item, values, width, floats);
            return;
        }
        for (int lane = 0; lane < width; lane++) {
            set(lane, item, values[lane]);
        }
    }

    /** Sets one lane of every item, the padding too. */
    public void fill(int lane, double value) {
        int block = 1 << shift;
        for (int item = 0; item < Math.max(size, 1); item += block) {
            int at = offset(lane, item);
            if (array instanceof double[] doubles) {
                Arrays.fill(doubles, at, at + block, value);
            } else {
                Arrays.fill((float[]) array, at, at + block, (float) value);
            }
        }
    }

    /** Sets the first lanes of every item, the padding too. */
    public void fill(double[] values, int width) {
        for (int lane = 0; lane < width; lane++) {
            fill(lane, values[lane]);
        }
    }

    /** Copies the first lanes of an item from lanes of the same precision. */
    public void copyItem(int item, Lanes source, int sourceItem, int width) {
        int at = offset(0, item);
        int sourceAt = source.offset(0, sourceItem);
        if (array instanceof double[] doubles) {
            double[] sourceDoubles = (double[]) source.array;
            for (int lane = 0; lane < width; lane++) {
                doubles[at + DOUBLE_BLOCK * lane] = sourceDoubles[sourceAt + DOUBLE_BLOCK * lane];
            }
        } else {
            for (int lane = 0; lane < width; lane++) {
                ((float[]) array)[at + FLOAT_BLOCK * lane] = ((float[]) source.array)[sourceAt + FLOAT_BLOCK * lane];
            }
        }
    }

    /** Throws if an item of the range does not exist, which a bad index can cause. */
    public void check(int from, int to) {
        if (detour != null) {
            detour.check(from, to);
        }
    }

    public void checkWritable() {
        if (readOnly) {
            throw new IllegalArgumentException(
                    "this view can only be read, like all by index, of one repeated point, or of Jacobians; to write by index, use scatter");
        }
    }

    public boolean isFinite(int item, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            if (!Double.isFinite(get(lane, item))) {
                return false;
            }
        }
        return true;
    }
}
