package io.github.kinelane.internal.scene;

import io.github.kinelane.Order;
import io.github.kinelane.internal.copy.Moves;
import io.github.kinelane.internal.generated.BinaryOperation;
import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.UnaryOperation;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * A scene's frames level by level, so that parents come before their children. Every slot, live or free, owns one
 * place.
 *
 * <p>Gathering a parent costs more than composing with it, so siblings share the gathering. A level is cut into bands.
 * A band of fan n is n ranges of equal length, whose items have the same parents in the same ascending order.
 */
public final class Levels implements Task {
    private static final int[] FANS = {4, 2, 1};
    /** Ranges that share a tile must lie alike in their blocks, of doubles or of floats. */
    private static final int BLOCK = Lanes.FLOAT_BLOCK;

    public Lanes locals;
    public Lanes worlds;
    public int[] places;

    private final Order order;
    private final Lanes parentSlot;
    private final Call compose = new Call();
    private int[] slots;
    private int[] parentPlaces;
    /** For each place while sorting: the next child that has no place yet, and how many such there are. */
    private int[] nextChildren;

    private int[] childrenLeft;
    private int roots;
    private IntArrayList bandEnds = new IntArrayList();
    private IntArrayList bandFans = new IntArrayList();
    // The band that is being updated.
    private int rangeLength;
    private int fan;

    public Levels(Order order, boolean floats) {
        this.order = order;
        parentSlot = Lanes.slot(0, floats);
        locals = Lanes.allocate(0, order.frameWidth(), floats);
        worlds = locals;
        places = new int[1];
        slots = new int[0];
        parentPlaces = slots;
        nextChildren = slots;
        childrenLeft = slots;
    }

    public void grow(int capacity) {
        Lanes old = locals;
        locals = Lanes.allocate(capacity, old.width, old.floats);
        worlds = Lanes.allocate(capacity, old.width, old.floats);
        for (int place = 0; place < old.size; place++) {
            locals.copyItem(place, old, place, old.width);
        }
        places = Arrays.copyOf(places, capacity + 1);
        for (int place = old.size; place < capacity; place++) {
            places[place + 1] = place;
        }
        slots = new int[capacity];
        parentPlaces = new int[capacity];
        nextChildren = new int[capacity];
        childrenLeft = new int[capacity];
        bandEnds = new IntArrayList(capacity, Hierarchy.NONE);
        bandFans = new IntArrayList(capacity, Hierarchy.NONE);
    }

    /** Puts the local frames in order. The world frames serve as the room to do it in. */
    public void sort(Hierarchy shape) {
        bandEnds.clear();
        bandFans.clear();
        int count = 0;
        for (int root = shape.firstChildren[Hierarchy.ROOT]; root != Hierarchy.NONE; root = shape.nextSiblings[root]) {
            slots[count++] = root;
        }
        roots = count;
        for (int from = 0, to = count; from < to; from = to, to = count) {
            for (int place = from; place < to; place++) {
                int slot = slots[place];
                worlds.copyItem(place, locals, places[slot], locals.width);
                places[slot] = place;
                nextChildren[place] = shape.firstChildren[slot];
                childrenLeft[place] = shape.childCounts[slot];
            }
            for (int siblings : FANS) {
                count = addBand(shape, from, to, siblings, count);
            }
        }
        for (int slot = shape.firstFree; slot != Hierarchy.NONE; slot = shape.nextSiblings[slot]) {
            places[slot] = count++;
        }
        Lanes sorted = worlds;
        worlds = locals;
        locals = sorted;
    }

    /**
     * Places children of the parents in a range, so many siblings at a time, from {@code start} on. Returns the end.
     */
    private int addBand(Hierarchy shape, int from, int to, int siblings, int start) {
        int length = 0;
        for (int parent = from; parent < to; parent++) {
            length += childrenLeft[parent] / siblings;
        }
        length -= siblings == 1 ? 0 : length % BLOCK;
        int end = start + siblings * length;
        for (int place = start, parent = from; place < start + length; place++) {
            while (childrenLeft[parent] < siblings) {
                parent++;
            }
            childrenLeft[parent] -= siblings;
            parentPlaces[place] = parent;
            for (int sibling = place; sibling < end; sibling += length) {
                slots[sibling] = nextChildren[parent];
                nextChildren[parent] = shape.nextSiblings[slots[sibling]];
            }
        }
        if (length > 0) {
            bandEnds.addInt(end);
            bandFans.addInt(siblings);
        }
        return end;
    }

    /** Takes a vector from the position of each frame that hangs on the root. */
    public void shiftRoots(Hierarchy shape, double x, double y, double z) {
        for (int root = shape.firstChildren[Hierarchy.ROOT]; root != Hierarchy.NONE; root = shape.nextSiblings[root]) {
            int place = places[root];
            locals.set(0, place, locals.get(0, place) - x);
            locals.set(1, place, locals.get(1, place) - y);
            locals.set(2, place, locals.get(2, place) - z);
        }
    }

    public void update(Workspace space) {
        space.run(FrameKernels.unary(space.call, UnaryOperation.COPY, order, locals, worlds), 0, roots);
        FrameKernels.binary(compose, BinaryOperation.COMPOSE, order, locals, parentSlot, worlds);
        for (int band = 0, start = roots; band < bandEnds.size(); start = bandEnds.getInt(band++)) {
            fan = bandFans.getInt(band);
            rangeLength = (bandEnds.getInt(band) - start) / fan;
            space.run(this, start, start + rangeLength);
        }
    }

    /**
     * For part of a band's first range: copies the parents' world frames into a tile, and composes every range with it.
     */
    @Override
    public void run(Workspace space, int from, int to) {

        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int first = Plan.tileStart(start);
            int end = Plan.tileEnd(start, to);
            Moves.gather(space, worlds, parentPlaces, parentSlot, locals.width, start, end);
            for (int shift = 0; shift < fan * rangeLength; shift += rangeLength) {
                compose.runTile(space, first + shift, start + shift, end + shift);
            }
        }
    }

    @Override
    public int grain() {
        return 2048;
    }
}
