package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.kernel.Detour;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/** Item k is the source's item {@code indices[k]}, as the array has it at the time. */
public final class Indexed implements Detour {
    public final Lanes source;
    public final int[] indices;

    private Indexed(Lanes source, int[] indices) {
        this.source = source;
        this.indices = indices;
    }

    public static Lanes lanes(Lanes source, int[] indices) {
        return Lanes.via(
                new Indexed(source, indices), indices.length, source.width, source.floats, true, source.storage);
    }

    @Override
    public void check(int from, int to) {
        check(indices, from, to, source);
    }

    /** Throws unless some of the indices name items of the lanes that exist. */
    public static void check(int[] indices, int from, int to, Lanes lanes) {
        Checks.indices(indices, from, to, lanes.size);
        for (int k = from; k < to && lanes.detour != null; k++) {
            lanes.check(indices[k], indices[k] + 1);
        }
    }

    @Override
    public boolean isDisturbedBy(Lanes written) {
        return !written.readOnly;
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
