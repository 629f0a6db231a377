package io.github.kinelane;

import io.github.kinelane.kernel.Lanes;
import io.github.kinelane.kernel.Mode;
import io.github.kinelane.kernel.Plan;
import io.github.kinelane.kernel.Task;
import io.github.kinelane.kernel.generated.FrameKernels;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * A scene's frames in breadth-first order, so that each level is one range of a pool and finds its parents in ascending
 * order. Every slot, live or free, owns one place.
 */
final class Levels implements Task {
    FramePool locals;
    FramePool worlds;
    int[] places;

    private int[] slots;
    private int[] parentPlaces;
    private IntArrayList ends = new IntArrayList();

    Levels(Order order, Precision precision) {
        locals = FramePool.allocate(0, order, precision);
        worlds = locals;
        places = new int[1];
        slots = new int[0];
        parentPlaces = slots;
    }

    void grow(int capacity) {
        FramePool old = locals;
        locals = FramePool.allocate(capacity, old.order(), old.precision());
        worlds = FramePool.allocate(capacity, old.order(), old.precision());
        for (int place = 0; place < old.size(); place++) {
            locals.lanes.copyItem(place, old.lanes, place, old.width());
        }
        places = Arrays.copyOf(places, capacity + 1);
        for (int place = old.size(); place < capacity; place++) {
            places[place + 1] = place;
        }
        slots = new int[capacity];
        parentPlaces = new int[capacity];
        ends = new IntArrayList(capacity, Hierarchy.NONE);
    }

    /** Puts the local frames in order. The world frames serve as the room to do it in. */
    void sort(Hierarchy shape) {
        ends.clear();
        int count = enqueueChildren(shape, Hierarchy.ROOT, Hierarchy.NONE, 0);
        for (int place = 0; place < count; ) {
            ends.addInt(count);
            for (int end = count; place < end; place++) {
                worlds.lanes.copyItem(place, locals.lanes, places[slots[place]], locals.width());
                places[slots[place]] = place;
                count = enqueueChildren(shape, slots[place], place, count);
            }
        }
        for (int slot = shape.firstFree; slot != Hierarchy.NONE; slot = shape.nextSiblings[slot]) {
            places[slot] = count++;
        }
        FramePool sorted = worlds;
        worlds = locals;
        locals = sorted;
    }

    private int enqueueChildren(Hierarchy shape, int parent, int parentPlace, int start) {
        int count = start;
        for (int child = shape.firstChildren[parent]; child != Hierarchy.NONE; child = shape.nextSiblings[child]) {
            slots[count] = child;
            parentPlaces[count++] = parentPlace;
        }
        return count;
    }

    void update(Dispatcher dispatcher) {
        for (int level = 0; level < ends.size(); level++) {
            if (level == 0) {
                dispatcher.unary(FrameKernels.COPY, locals, worlds, 0, ends.getInt(0));
            } else {
                dispatcher.run(this, ends.getInt(level - 1), ends.getInt(level));
            }
        }
    }

    /** For part of one level: copies each parent's world frame into a tile, and composes with that. */
    @Override
    public void run(Mode mode, int from, int to) {
        Scratch scratch = Scratch.current();
        Lanes parents = scratch.tile(0, locals.precision());
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int first = start & -Plan.TILE;
            int end = Plan.tileEnd(start, to);
            parents.gather(start - first, worlds.lanes, parentPlaces, start, end, locals.width());
            scratch.call
                    .start(Dispatcher.at(locals.order(), FrameKernels.COMPOSE))
                    .with(locals.lanes)
                    .withTile(parents, first)
                    .with(worlds.lanes)
                    .run(mode, start, end);
        }
        scratch.call.release();
    }

    @Override
    public int grain() {
        return 2048;
    }
}
