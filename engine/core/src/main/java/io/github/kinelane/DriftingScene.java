package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.VerletKernels;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/** A scene's local frames. Those with an inertia are stepped again in a pool of their own, and copied back. */
final class DriftingScene extends Drifting {
    private final Scene scene;
    private final long[] handles;
    private final FramePool rigid;
    private final Drifting rigidSteps;
    private Lanes halfway;
    private int reshapings;

    DriftingScene(Scene scene, long[] handles, @Nullable Inertia inertia) {
        Checks.holds("a scene to step under a law", scene.order, Order.ACCELERATION);
        this.scene = scene;
        this.handles = handles;
        rigid = FramePool.allocate(handles.length, Order.ACCELERATION, scene.precision);
        rigidSteps = new OfFrames(rigid, inertia);
        halfway = Lanes.allocate(0, VELOCITIES, rigid.floats());
    }

    @Override
    int size() {
        return scene.size();
    }

    @Override
    void drift(Workspace space, double dt, int from, int to) {
        if (to - from != size()) {
            throw new IllegalArgumentException("a scene's frames have no numbers, so it is stepped whole");
        }
        scene.getLocals(handles, rigid);
        rigidSteps.drift(space, dt, 0, handles.length);
        Lanes locals = scene.localsToChange();
        reshapings = scene.reshapings;
        if (halfway.size != locals.size) {
            halfway = Lanes.allocate(locals.size, VELOCITIES, locals.floats);
        }
        space.run(VerletKernels.drift(space.call, locals, dt, halfway, locals), from, to);
        scene.setLocals(handles, rigid);
    }

    @Override
    void kick(Workspace space, double dt, int from, int to) {
        if (reshapings != scene.reshapings) {
            throw new IllegalStateException("the law added, removed or re-parented a frame; do that between steps");
        }
        scene.getLocals(handles, rigid);
        rigidSteps.kick(space, dt, 0, handles.length);
        Lanes locals = scene.localsToChange();
        space.run(VerletKernels.kick(space.call, locals, halfway, dt, locals), from, to);
        scene.setLocals(handles, rigid);
    }
}
