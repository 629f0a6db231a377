package io.github.kinelane;

import io.github.kinelane.internal.copy.Indexed;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The latest views of a pool by index, so that asking for one again allocates nothing. A race only makes one twice. */
final class IndexedViews<P extends Pool> {
    private static final int KEPT = 8;

    private final AtomicReferenceArray<@Nullable P> views = new AtomicReferenceArray<>(KEPT);
    private final AtomicInteger made = new AtomicInteger();

    @Nullable
    P find(int[] indices) {
        Pool.checkSize(indices.length);
        for (int k = 0; k < KEPT; k++) {
            P view = views.get(k);
            if (view != null && view.lanes.detour instanceof Indexed indexed && indexed.indices == indices) {
                return view;
            }
        }
        return null;
    }

    P keep(P view) {
        views.set(Math.floorMod(made.getAndIncrement(), KEPT), view);
        return view;
    }
}
