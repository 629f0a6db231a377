package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.internal.kernel.Footprint;
import io.github.kinelane.internal.kernel.IndexList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a kernel is compiled for, of a port that it reaches by itself. Equal layouts can share the kernel. */
final class Layout {
    final Access access;
    final int stride;

    /** Whether its indices came in runs or repeats when they were bound. That decides only what is fastest. */
    final boolean inRuns;

    /** One port that stands for all with the same indices. */
    final Port indices;

    /** One that stands for all whose numbers lie in the same rows. */
    final Port rows;

    /** Where its lanes begin among those of {@link #rows}. */
    final int firstLane;

    /** The map has every port that a kernel reaches by itself, in a fixed order. */
    Layout(Port port, Map<Port, Argument> all) {
        Argument argument = requireNonNull(all.get(port));
        Footprint own = argument.lanes(port).footprint;
        IndexList list = argument.indexList();
        access = argument.access();
        stride = requireNonNull(argument.lanes(port).direct()).stride();
        inRuns = list != null && !port.written && list.hasRuns(access.inRows());
        Port sameIndices = port;
        Port sameRows = port;
        int distance = 0;
        for (Map.Entry<Port, Argument> entry : all.entrySet()) {
            Argument other = entry.getValue();
            if (other.access() != access || port.operand.kind == Operand.Kind.TABLE) {
                continue;
            }
            sameIndices = isSame(other.indexList(), list) ? entry.getKey() : sameIndices;
            Footprint theirs = other.lanes(entry.getKey()).footprint;
            if (theirs.storage() == own.storage()
                    && theirs.pitch() == own.pitch()
                    && Math.abs(own.offset() - theirs.offset()) < own.pitch()) {
                sameRows = entry.getKey();
                distance = own.offset() - theirs.offset();
            }
        }
        indices = sameIndices;
        rows = sameRows;
        firstLane = distance;
    }

    private static boolean isSame(@Nullable IndexList one, @Nullable IndexList other) {
        return (one == null || other == null) ? one == other : one.array == other.array;
    }

    private List<Object> parts() {
        return List.of(access, stride, inRuns, indices, rows, firstLane);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }
}
