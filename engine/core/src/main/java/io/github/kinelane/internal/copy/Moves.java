package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.generated.CopyKernels;
import io.github.kinelane.internal.generated.Width;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Window;
import io.github.kinelane.internal.kernel.Workspace;
import org.agrona.BitUtil;

/** Moves items between lanes as they are. Indices have been checked, and are taken in order. */
public final class Moves {
    private Moves() {}

    /** Returns how many of the remaining lanes one kernel can move. */
    private static int group(int left) {
        return left >= 7 && left % 6 != 0 ? 7 : left >= 6 ? 6 : left >= 3 ? 3 : 1;
    }

    private static Width width(int group) {
        return group == 7 ? Width.SEVEN : group == 6 ? Width.SIX : group == 3 ? Width.THREE : Width.ONE;
    }

    /** Sets each item k of a range to the source's item {@code indices[k]}. */
    public static void gather(Workspace space, Lanes source, int[] indices, Lanes out, int width, int from, int to) {
        if (out.goesItemByItem(width)) {
            gatherOneByOne(space, source, indices, out, width, from, to);
        } else if (out.detour != null) {
            Lanes slot = Lanes.slot(0, out.floats);
            for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
                gather(space, source, indices, slot, width, start, Plan.tileEnd(start, to));
                out.detour.store(space, start, Plan.tileEnd(start, to), width, slot);
            }
        } else if (source.detour != null) {
            gatherOneByOne(space, source, indices, out, width, from, to);
        } else {
            for (int lane = 0; lane < width; lane += group(width - lane)) {
                CopyKernels.gather(
                                space.inner(), width(group(width - lane)), source.from(lane), out.from(lane), indices)
                        .run(space, from, to);
            }
        }
    }

    private static void gatherOneByOne(
            Workspace space, Lanes source, int[] indices, Lanes out, int width, int from, int to) {
        try (Item room = Item.borrow(width)) {
            for (int k = from; k < to; k++) {
                source.getItem(indices[k], room.numbers, width);
                (out.isSlot() ? space.tile(out) : out).setItem(out.isSlot() ? k % Plan.TILE : k, room.numbers, width);
            }
        }
    }

    /** Sets the item {@code indices[k]} to the source's item k, or adds that to it, for each k below the count. */
    public static void scatter(
            Workspace space, Lanes source, int[] indices, Lanes out, int width, int count, boolean adds) {
        if (out.detour != null || source.goesItemByItem(width)) {
            scatterOneByOne(source, indices, out, width, count, adds);
            return;
        }
        Lanes terms = source.detour == null ? source : Lanes.slot(0, source.floats);
        int step = source.detour == null && group(width) == width ? count : Plan.TILE;
        for (int start = 0; start < count; start += step) {
            int end = Math.min(start + step, count);
            if (source.detour != null) {
                source.detour.load(space, start, end, width, terms);
            }
            for (int lane = 0; lane < width; lane += group(width - lane)) {
                Width lanes = width(group(width - lane));
                Lanes target = out.from(lane);
                Call call = adds
                        ? CopyKernels.scatterAdd(space.inner(), lanes, terms.from(lane), target, indices)
                        : CopyKernels.scatter(space.inner(), lanes, terms.from(lane), target, indices);
                call.run(space, start, end);
            }
        }
    }

    private static void scatterOneByOne(Lanes source, int[] indices, Lanes out, int width, int count, boolean adds) {
        try (Item term = Item.borrow(width);
                Item sum = Item.borrow(width)) {
            for (int k = 0; k < count; k++) {
                source.getItem(k, term.numbers, width);
                if (adds) {
                    out.getItem(indices[k], sum.numbers, width);
                    for (int lane = 0; lane < width; lane++) {
                        term.numbers[lane] += sum.numbers[lane];
                    }
                }
                out.setItem(indices[k], term.numbers, width);
            }
        }
    }

    /**
     * Sets a range from the source's items {@code shift} further on, if their blocks line up. Says whether they did.
     */
    static boolean copyBlocks(Workspace space, Lanes source, int shift, Lanes out, int from, int to, int width) {
        if (source.detour != null
                || out.detour != null
                || source.floats != out.floats
                || shift % Lanes.block(out.floats) != 0
                || (source.sharesStorageWith(out) && Math.abs(shift) < to - from)) {
            return false;
        }
        for (int lane = 0; lane < width; lane += group(width - lane)) {
            Window target = space.window().onto(out.array, out.offset(lane, -shift), out.stride);
            CopyKernels.copy(space.inner(), width(group(width - lane)), source.from(lane), target)
                    .run(space, from + shift, to + shift);
        }
        return true;
    }

    /** Sets a range that lies within one tile from that tile, in any precision. */
    public static void fromTile(Lanes tile, Lanes out, int from, int to, int width) {
        for (int start = from; start < to; ) {
            int end = Math.min(to, BitUtil.align(start + 1, Lanes.DOUBLE_BLOCK));
            Strided.write(
                    tile,
                    start % Plan.TILE,
                    end - start,
                    width,
                    out.array,
                    out.offset(0, start),
                    1,
                    Lanes.block(out.floats));
            start = end;
        }
    }

    /** The reverse of {@link #fromTile}, for lanes that may have a detour. */
    public static void toTile(Lanes source, Lanes tile, int from, int to, int width) {
        try (Item room = Item.borrow(width)) {
            for (int item = from; item < to; item++) {
                source.getItem(item, room.numbers, width);
                tile.setItem(item % Plan.TILE, room.numbers, width);
            }
        }
    }
}
