package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.MotionKernels;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import io.github.kinelane.internal.scene.Hierarchy;
import io.github.kinelane.internal.scene.Levels;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.Object2LongHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A live forest of frames of any shape, addressed by handles that stay valid until their frame is removed. Within its
 * capacity nothing here allocates; past it, the scene doubles.
 *
 * <p>World frames are never stale. After {@link Kinelane#update} they are looked up; after an edit and before the next
 * update, each read composes its own path. A scene belongs to one thread at a time.
 *
 * <p>Every method throws {@link IllegalArgumentException}, and changes nothing, for a stale handle, for an edit of
 * {@link #ROOT}, and for a parent that would make a cycle. The bulk methods also throw it unless the pool has the
 * scene's precision and an item for each handle.
 */
public final class Scene {
    /** The handle of the world itself. */
    public static final long ROOT = 0;

    private final Hierarchy shape = new Hierarchy();
    private final Levels levels;
    final Order order;
    final Precision precision;
    private final Object2LongHashMap<String> handlesByName;
    private final Int2ObjectHashMap<String> namesBySlot;
    private final Frame step = new Frame();
    private final Frame observerBranch = new Frame();
    private final Frame moved = new Frame();
    /** How often the shape has changed. */
    int reshapings;

    private boolean sorted = true;
    private boolean updated = true;

    /** An empty double-precision scene with room for {@code capacity} frames. */
    public Scene(int capacity, Order order) {
        this(capacity, order, Precision.DOUBLE);
    }

    /** An empty scene with room for {@code capacity} frames. */
    public Scene(int capacity, Order order, Precision precision) {
        this.order = order;
        this.precision = precision;
        levels = new Levels(order, precision.isFloat());
        grow(Pool.checkSize(capacity));
        handlesByName = new Object2LongHashMap<>(2 * capacity, 0.65f, ROOT);
        namesBySlot = new Int2ObjectHashMap<>(2 * capacity, 0.65f);
    }

    private void grow(int capacity) {
        levels.grow(capacity);
        shape.grow(capacity);
    }

    /** The number of frames. */
    public int size() {
        return shape.size;
    }

    /** Adds a frame under {@link #ROOT} or another frame, and returns its handle. */
    public long add(long parent, Frame local) {
        int parentSlot = shape.slot(parent);
        if (size() == shape.capacity()) {
            grow(Pool.checkSize(Math.max(8, 2 * size())));
            reshaped();
        }
        local.store(levels.locals, levels.places[shape.firstFree], order);
        reshaped();
        return shape.handle(shape.add(parentSlot));
    }

    /**
     * Adds a frame with a name that no other has, and returns its handle.
     *
     * @throws IllegalArgumentException if the name is taken
     */
    public long add(long parent, Frame local, String name) {
        if (handlesByName.containsKey(name)) {
            throw new IllegalArgumentException("the scene already has a frame named '" + name + "'");
        }
        long handle = add(parent, local);
        handlesByName.put(name, handle);
        namesBySlot.put(shape.slot(handle), name);
        return handle;
    }

    /** Removes a frame and all below it. Their handles become stale. */
    public void remove(long frame) {
        int slot = movable(frame);
        while (shape.isLive(frame)) {
            while (shape.firstChildren[slot] != Hierarchy.NONE) {
                slot = shape.firstChildren[slot];
            }
            String name = namesBySlot.remove(slot);
            if (name != null) {
                handlesByName.removeKey(name);
            }
            shape.removeLeaf(slot);
            slot = shape.parents[slot];
        }
        reshaped();
    }

    /** Hangs a frame on another parent with the same local state, so that it moves in the world. */
    public void reparentKeepingLocal(long frame, long parent) {
        checkNoCycle(frame, parent);
        shape.move(movable(frame), shape.slot(parent));
        reshaped();
    }

    /**
     * Hangs a frame on another parent with the same world state, rates included.
     *
     * <p>Under a parent that turns, the local rates are then the apparent ones of this instant, and a step takes them
     * for constant. So the frame neither stays free nor rides along. To ride along, set its local rates to zero. To
     * stay free, leave it under {@link #ROOT} and read it with {@link #getRelative}.
     */
    public void reparentKeepingWorld(long frame, long parent) {
        checkNoCycle(frame, parent);
        setLocal(frame, getRelative(frame, parent, moved).normalise());
        reparentKeepingLocal(frame, parent);
    }

    /** Whether the handle is {@link #ROOT} or belongs to a frame of this scene. */
    public boolean contains(long frame) {
        return shape.isLive(frame);
    }

    /** The handle of a frame's parent. */
    public long parent(long frame) {
        return shape.handle(shape.parents[movable(frame)]);
    }

    /**
     * The handle of the frame with this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public long find(String name) {
        long handle = handlesByName.getValue(name);
        if (handle == ROOT) {
            throw new IllegalArgumentException("the scene has no frame named '" + name + "'");
        }
        return handle;
    }

    /** A frame's name, or null if it has none. */
    public @Nullable String name(long frame) {
        return namesBySlot.get(shape.slot(frame));
    }

    /** Sets a frame's state relative to its parent. */
    public void setLocal(long frame, Frame local) {
        local.store(levels.locals, place(frame), order);
        updated = false;
    }

    /** Sets the local state of frame {@code frames[i]} from item {@code i} of a pool, for every item. */
    public void setLocals(long[] frames, FramePool locals) {
        checkBulk(frames, locals);
        locals.checkHolds("the pool", order);
        locals.lanes.check(0, locals.size());
        for (int k = 0; k < locals.size(); k++) {
            if (!locals.upTo(order).isValid(k)) {
                throw new IllegalArgumentException("item " + k + " of the pool is not finite");
            }
        }
        for (int k = 0; k < locals.size(); k++) {
            if (locals.lanes.detour == null) {
                levels.locals.copyItem(place(frames[k]), locals.lanes, k, order.frameWidth());
            } else {
                levels.locals.setItem(place(frames[k]), locals.get(k, moved).values, order.frameWidth());
            }
        }
        updated = false;
    }

    /** Copies a frame's state relative to its parent into {@code out}, and returns that. */
    public Frame getLocal(long frame, Frame out) {
        return out.load(levels.locals, place(frame), order);
    }

    /** Sets item {@code i} of a pool to the local state of frame {@code frames[i]}, for every item. */
    public void getLocals(long[] frames, FramePool out) {
        checkReceives(frames, out);
        for (int k = 0; k < out.size(); k++) {
            out.lanes.copyItem(k, levels.locals, place(frames[k]), out.width());
        }
        out.changed(0, out.size());
    }

    /** Copies a frame's state in the world into {@code out}, and returns that. */
    public Frame getWorld(long frame, Frame out) {
        if (updated && frame != ROOT) {
            return out.load(levels.worlds, place(frame), order);
        }
        return branch(shape.slot(frame), Hierarchy.ROOT, out).truncate(order);
    }

    private Frame branch(int tip, int ancestor, Frame out) {
        out.setIdentity();
        for (int slot = tip; slot != ancestor; slot = shape.parents[slot]) {
            out.compose(step.load(levels.locals, levels.places[slot], order));
        }
        return out;
    }

    /** Sets item {@code i} of a pool to the world state of frame {@code frames[i]}, for every item. */
    public void getWorlds(long[] frames, FramePool out) {
        checkReceives(frames, out);
        for (int k = 0; k < out.size(); k++) {
            out.lanes.setItem(k, getWorld(frames[k], moved).values, out.width());
        }
        out.changed(0, out.size());
    }

    /**
     * Copies a frame's state as seen from any other into {@code out}, and returns that. It goes through their nearest
     * common ancestor, so it loses nothing to how far away that is.
     */
    public Frame getRelative(long frame, long observer, Frame out) {
        int ancestor = shape.commonAncestor(shape.slot(frame), shape.slot(observer));
        branch(shape.slot(observer), ancestor, observerBranch);
        return branch(shape.slot(frame), ancestor, out).relative(observerBranch).truncate(order);
    }

    /**
     * Makes a point of the world its origin, by taking it from the position of every frame under {@link #ROOT}. Floats
     * are finest near the origin, so keep that near what matters.
     */
    public void moveOrigin(double x, double y, double z) {
        Checks.storable(x, 0, precision.isFloat());
        Checks.storable(y, 0, precision.isFloat());
        Checks.storable(z, 0, precision.isFloat());
        levels.shiftRoots(shape, x, y, z);
        updated = false;
    }

    void update(Workspace space) {
        sort();
        levels.update(space);
        updated = true;
    }

    void step(Workspace space, double dt) {
        Checks.holds("a pool to step", order, Order.VELOCITY);
        Lanes locals = localsToChange();
        space.run(MotionKernels.step(space.call, order, locals, dt, locals), 0, size());
    }

    /** The local frames, with the live ones first. */
    Lanes localsToChange() {
        sort();
        updated = false;
        return levels.locals;
    }

    private void sort() {
        if (!sorted) {
            levels.sort(shape);
            sorted = true;
        }
    }

    private void reshaped() {
        reshapings++;
        sorted = false;
        updated = false;
    }

    private int movable(long frame) {
        if (frame == ROOT) {
            throw new IllegalArgumentException("the root has no parent, and cannot be changed");
        }
        return shape.slot(frame);
    }

    private int place(long frame) {
        return levels.places[movable(frame)];
    }

    private void checkNoCycle(long frame, long parent) {
        if (shape.isAtOrBelow(shape.slot(parent), movable(frame))) {
            throw new IllegalArgumentException("hanging frame " + frame + " on " + parent + " would make a cycle");
        }
    }

    private void checkReceives(long[] frames, FramePool out) {
        checkBulk(frames, out);
        out.lanes.checkWritable();
        Checks.holds("the scene", order, out.order());
    }

    private void checkBulk(long[] frames, FramePool pool) {
        if (frames.length != pool.size() || pool.precision() != precision) {
            throw new IllegalArgumentException("the pool has " + pool.size() + " " + pool.precision() + " frames, but "
                    + frames.length + " " + precision + " frames are needed");
        }
        for (long frame : frames) {
            movable(frame);
        }
    }
}
