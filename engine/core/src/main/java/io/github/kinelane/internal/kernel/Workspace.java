package io.github.kinelane.internal.kernel;

import java.util.Arrays;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * What one thread needs to run kernels, so that no call allocates or shares any memory. Close it after each operation.
 */
public final class Workspace extends Spares.Spare {
    /** The lanes of a tile or a spread value: a whole frame's. */
    static final int WIDTH = 19;

    /** This many scratch lanes are enough for every built-in kernel. */
    private static final int SPILL_STEP = 128;

    private static final Spares<Workspace> SPARES = new Spares<>(Workspace::new);

    /** The operation binds this call. */
    public final Call call = new Call();

    /** Detours and copies bind this one, since they may run while {@link #call} is bound. */
    private final Call inner = new Call();

    private final Window window = new Window();
    private final Window otherWindow = new Window();

    /** A call whose slots have been replaced by this workspace's tiles. */
    private final Call resolved = Call.sized(Call.MAX_OPERANDS, Call.MAX_UNIFORMS);

    /** Whether more than {@link #call} may hold operands. */
    private boolean cluttered;

    final CodeLossDetector lossDetector = new CodeLossDetector();

    Mode mode = Mode.SCALAR;

    private final Memory doubles = new Memory();
    private final Memory floats = new Memory();
    private @Nullable Sequence sequence;
    private @Nullable Workers workers;

    /** The memory of one precision, each part allocated when it is first needed. */
    private static final class Memory {

        final @Nullable Lanes[] blocks = new Lanes[2];

        @Nullable
        Lanes[] tiles = new Lanes[0];

        @Nullable
        Scratch scratch;
    }

    Workspace() {}

    static Workspace borrow(Mode mode, @Nullable Workers workers) {
        Workspace space = SPARES.borrow();
        // Storing a reference costs a memory fence under G1.
        if (space.mode != mode) {
            space.mode = mode;
        }
        if (workers != null) {
            space.workers = workers;
        }
        return space;
    }

    public Call inner() {
        cluttered = true;
        return inner;
    }

    public Window window() {
        cluttered = true;
        return window;
    }

    public Window otherWindow() {
        cluttered = true;
        return otherWindow;
    }

    Call resolved() {
        cluttered = true;
        return resolved;
    }

    public Mode mode() {
        return mode;
    }

    /** Runs a task to its end, on the engine's threads. */
    public void run(Task task, int from, int to) {
        task.check(from, to);
        if (workers == null || task.isSerial()) {
            task.run(this, from, to);
        } else {
            workers.run(task, this, from, to);
        }
    }

    /** A sequence with no calls yet. */
    public Sequence sequence() {
        cluttered = true;
        if (sequence == null) {
            sequence = new Sequence();
        }
        return sequence.clear();
    }

    /** The tile that a {@linkplain Lanes#slot slot} stands for on this thread. */
    public Lanes tile(Lanes slot) {
        return tile(slot.stride, slot.floats);
    }

    Lanes tile(int number, boolean inFloats) {
        Memory room = inFloats ? floats : doubles;
        if (number >= room.tiles.length) {
            room.tiles = Arrays.copyOf(room.tiles, number + 1);
        }
        Lanes tile = room.tiles[number];
        if (tile == null) {
            tile = Lanes.allocate(Plan.TILE, WIDTH, inFloats);
            room.tiles[number] = tile;
        }
        return tile;
    }

    /** Lanes in which every item has the values given. They are block 0 or 1 of this workspace. */
    public Lanes spread(int block, double[] values, int width, boolean inFloats) {
        Memory room = inFloats ? floats : doubles;
        Lanes lanes = room.blocks[block];
        if (lanes == null) {
            lanes = Lanes.shared(WIDTH, inFloats);
            room.blocks[block] = lanes;
        }
        lanes.fill(values, width);
        return lanes;
    }

    Scratch scratch(boolean inFloats, int spillLanes, int uniforms) {
        Memory room = inFloats ? floats : doubles;
        Scratch scratch = room.scratch;
        if (scratch == null || spillLanes > scratch.spillLanes || uniforms > scratch.uniforms.length) {
            scratch = new Scratch(
                    inFloats,
                    BitUtil.align(Math.max(spillLanes, scratch == null ? 0 : scratch.spillLanes), SPILL_STEP),
                    BitUtil.align(Math.max(uniforms, scratch == null ? 0 : scratch.uniforms.length), SPILL_STEP),
                    Slabs.HEAP);
            room.scratch = scratch;
        }
        return scratch;
    }

    /** Drops every operand, so that an idle workspace keeps no pool alive. */
    void release() {
        call.release();
        if (cluttered) {
            releaseTheRest();
        }
    }

    private void releaseTheRest() {
        cluttered = false;
        inner.release();
        window.array = null;
        otherWindow.array = null;
        resolved.release();
        if (sequence != null) {
            sequence.clear();
        }
    }

    @Override
    public void close() {
        release();
        if (workers != null) {
            workers = null;
        }
        super.close();
    }
}
