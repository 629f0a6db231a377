package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.kernel.Detour;
import io.github.kinelane.internal.kernel.Direct;
import io.github.kinelane.internal.kernel.IndexList;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** Item k is the source's item {@code indices[k]}, as the array has it at the time. */
public final class Indexed implements Detour {
    public final Lanes source;
    public final int[] indices;

    public final IndexList list;
    private final @Nullable Lanes dependency;

    private Indexed(Lanes source, IndexList list) {
        this.source = source;
        this.list = list;
        indices = list.array;
        Lanes needed = source.detour == null ? null : source.detour.dependency();
        dependency = needed == null ? null : lanes(needed, list);
    }

    public static Lanes lanes(Lanes source, IndexList list) {
        return Lanes.via(
                new Indexed(source, list),
                list.array.length,
                source.width,
                source.floats,
                true,
                source.footprint.indexed());
    }

    @Override
    public void check(int from, int to) {
        list.check(from, to, source.size);
        checkBeyond(indices, from, to, source);
    }

    /** Throws unless some of the indices name items of the lanes that exist. */
    public static void check(int[] indices, int from, int to, Lanes lanes) {
        Checks.indices(indices, from, to, lanes.size);
        checkBeyond(indices, from, to, lanes);
    }

    /** A view by indices of another such view has two sets to check. */
    private static void checkBeyond(int[] indices, int from, int to, Lanes lanes) {
        for (int k = from; k < to && lanes.detour instanceof Indexed; k++) {
            lanes.check(indices[k], indices[k] + 1);
        }
    }

    @Override
    public @Nullable Direct direct() {
        Direct items = source.direct();
        return items == null || items.indices() != null || items.array() instanceof Buffer ? null : items.by(list);
    }

    @Override
    public Lanes from(int lane) {
        return lanes(source.from(lane), list);
    }

    @Override
    public @Nullable Lanes dependency() {
        return dependency;
    }

    @Override
    public void loadSome(Workspace space, int from, int to, long laneBits, Lanes slot) {
        if (source.detour != null) {
            load(space, from, to, Lanes.width(laneBits), slot);
            return;
        }
        for (long left = laneBits; left != 0; ) {
            int first = Long.numberOfTrailingZeros(left);
            int count = Long.numberOfTrailingZeros(~(left >>> first));
            Moves.gather(space, source.from(first), indices, slot.from(first), count, from, to);
            left &= -1L << (first + count);
        }
    }

    @Override
    public void load(Workspace space, int from, int to, int width, Lanes slot) {
        Moves.gather(space, source, indices, slot, width, from, to);
    }

    @Override
    public void store(Workspace space, int from, int to, int width, Lanes slot) {
        throw new IllegalStateException("indexed lanes are read-only");
    }

    @Override
    public void getItem(int item, double[] values, int width, boolean floats) {
        check(item, item + 1);
        source.getItem(indices[item], values, width);
    }
}
