package io.github.kinelane.internal.frame;

import io.github.kinelane.Basis;
import io.github.kinelane.Order;
import io.github.kinelane.internal.generated.Mapping;
import io.github.kinelane.internal.generated.PointKernels;
import io.github.kinelane.internal.kernel.Detour;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/** A vector of each frame, in the basis that it is not stored in. */
public final class Turned implements Detour {
    private final Lanes frames;
    private final Lanes rotations;
    private final Lanes stored;
    private final Mapping outwards;
    private final Mapping inwards;

    private Turned(Lanes frames, int firstLane, Basis shown) {
        this.frames = frames;
        rotations = frames.from(FrameLayout.ROTATION).first(4);
        stored = frames.from(firstLane);
        outwards = shown == Basis.PARENT ? Mapping.DIRECTIONS_TO_PARENT : Mapping.DIRECTIONS_TO_LOCAL;
        inwards = shown == Basis.PARENT ? Mapping.DIRECTIONS_TO_LOCAL : Mapping.DIRECTIONS_TO_PARENT;
    }

    public static Lanes lanes(Lanes frames, int firstLane, Basis shown) {
        return Lanes.via(
                new Turned(frames, firstLane, shown),
                frames.size,
                3,
                frames.floats,
                false,
                frames.footprint.from(firstLane));
    }

    @Override
    public Lanes dependency() {
        return rotations;
    }

    @Override
    public void load(Workspace space, int from, int to, int width, Lanes slot) {
        PointKernels.byQuaternion(space.inner(), outwards, Order.POSE, frames, /* points= */ stored, slot)
                .run(space, from, to);
    }

    @Override
    public void store(Workspace space, int from, int to, int width, Lanes slot) {
        PointKernels.byQuaternion(space.inner(), inwards, Order.POSE, frames, /* points= */ slot, stored)
                .exactly()
                .run(space, from, to);
    }
}
