package io.github.kinelane.internal.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A kernel with its arguments, as a generated binder sets them. Reusable, so that calls make no garbage. */
public final class Call implements Task {
    public static final int MAX_OPERANDS = 48;
    public static final int MAX_UNIFORMS = 2048;

    // These sizes are enough for every built-in kernel.
    static final int USUAL_OPERANDS = 10;
    private static final int USUAL_UNIFORMS = 64;
    private static final int USUAL_GRAIN = 4096;

    private static final int[] NO_INDICES = {};
    private static final double[] NO_PARTIALS = {};

    /** Null for a slot, whose base is then its first lane, and whose stride its number. */
    public final @Nullable Object[] arrays;

    public final int[] bases;
    public final int[] strides;
    public final double[] uniforms;

    /** Each operand that goes by index has its indices here. */
    public final int[][] indices;

    /** Each operand that goes by index has its {@link IndexList#spans} here. */
    public final int[][] spans;

    /** For each table, the index of its last row. */
    public final int[] lastRows;

    /** Where a kernel that reduces its items leaves its partial results. */
    public double[] partials = NO_PARTIALS;

    /** The operands that have a detour or are read-only. */
    private final @Nullable Lanes[] views;

    private final @Nullable IndexList[] indexLists;

    private @Nullable Kernel kernel;
    private int operands;
    private int uniformCount;
    private boolean floats;
    private int size;
    private boolean padded;
    private boolean hasSlots;
    private boolean hasViews;
    private boolean hasIndices;
    private boolean serial;
    private int grain = USUAL_GRAIN;

    public Call() {
        this(USUAL_OPERANDS, USUAL_UNIFORMS);
    }

    private Call(int mostOperands, int mostUniforms) {
        arrays = new Object[mostOperands];
        bases = new int[mostOperands];
        strides = new int[mostOperands];
        views = new Lanes[mostOperands];
        indices = new int[mostOperands][];
        Arrays.fill(indices, NO_INDICES);
        spans = indices.clone();
        indexLists = new IndexList[mostOperands];
        lastRows = new int[mostOperands];
        uniforms = new double[mostUniforms];
    }

    /** A call with room for more arguments than built-in kernels have. */
    public static Call sized(int mostOperands, int mostUniforms) {
        return new Call(mostOperands, mostUniforms);
    }

    public Call start(Kernel next) {
        if (operands > 0) {
            release();
        }
        if (kernel != next) {
            kernel = next;
        }
        uniformCount = 0;
        floats = false;
        size = 0;
        padded = true;
        hasSlots = false;
        serial = false;
        return this;
    }

    public Call with(Lanes lanes) {
        floats = lanes.floats;
        size = Math.max(size, lanes.size);
        return lanes.isElsewhere() || lanes.readOnly ? withUnusual(lanes) : bind(lanes.array, lanes.base, lanes.stride);
    }

    private Call withUnusual(Lanes lanes) {
        if (lanes.detour != null || lanes.readOnly) {
            views[operands] = lanes;
            hasViews = true;
        }
        if (!lanes.isElsewhere()) {
            return bind(lanes.array, lanes.base, lanes.stride);
        }
        hasSlots = true;
        return bind(null, lanes.base, lanes.detour == null ? lanes.stride : Lanes.FREE_SLOTS + operands);
    }

    /** Binds a plain array as one lane, which has no padding to run into. */
    public Call with(double[] values) {
        padded = false;
        return bind(values, 0, Lanes.DOUBLE_BLOCK);
    }

    public Call with(float[] values) {
        padded = false;
        return bind(values, 0, Lanes.FLOAT_BLOCK);
    }

    /** Sets the precision, for a call whose operands may not tell it. */
    public void inFloats(boolean single) {
        floats = single;
    }

    public Call with(Window window) {
        padded = false;
        floats = window.array instanceof float[];
        return bind(window.array, window.base, window.stride);
    }

    private Call bind(@Nullable Object array, int base, int stride) {
        arrays[operands] = array;
        bases[operands] = base;
        strides[operands++] = stride;
        return this;
    }

    public Call uniform(double value) {
        uniforms[uniformCount++] = value;
        return this;
    }

    public Call uniforms(double[] values, int count) {
        System.arraycopy(values, 0, uniforms, uniformCount, count);
        uniformCount += count;
        return this;
    }

    /** Gives the operand that was bound last its indices. */
    public Call by(int[] items) {
        indices[operands - 1] = items;
        hasIndices = true;
        return this;
    }

    private Call by(IndexList list) {
        indexLists[operands - 1] = list;
        spans[operands - 1] = list.spans;
        return by(list.array);
    }

    /** Binds items that the kernel gathers, scatters or looks up by itself. A view by index still checks the range. */
    public Call with(Lanes view, Direct direct) {
        padded = false;
        lastRows[operands] = view.size - 1;
        IndexList list = direct.indices();
        if (list == null) {
            return bind(direct.array(), direct.base(), direct.stride());
        }
        views[operands] = view;
        hasViews = true;
        return bind(direct.array(), direct.base(), direct.stride()).by(list);
    }

    /** Whether an operand's indices are worth gathering by with vectors, as they are now. */
    public boolean hasRuns(int operand, boolean inRows) {
        IndexList list = indexLists[operand];
        return list != null && list.hasRuns(inRows);
    }

    /** Keeps the items in order and on one thread, for a kernel in which several may add to the same numbers. */
    public void inOrder() {
        serial = true;
    }

    /** Lets threads share fewer items than usual, for a kernel with so many operations for each. */
    public void weigh(long operations) {
        grain = (int) Math.max(Pass.SPILL_ITEMS, Math.min(USUAL_GRAIN, 200L * USUAL_GRAIN / operations));
    }

    /** Keeps the call off the padding after the last item, for a kernel whose results there would count. */
    public Call exactly() {
        padded = false;
        return this;
    }

    void release() {
        if (hasViews) {
            Arrays.fill(views, null);
            hasViews = false;
        }
        if (hasIndices) {
            Arrays.fill(indices, 0, operands, NO_INDICES);
            Arrays.fill(spans, 0, operands, NO_INDICES);
            Arrays.fill(indexLists, 0, operands, null);
            hasIndices = false;
        }
        if (partials != NO_PARTIALS) {
            partials = NO_PARTIALS;
        }
        while (operands > 0) {
            arrays[--operands] = null;
        }
    }

    /** Whether the items from {@code to} to the end of its block are padding in every operand. */
    boolean endsInPadding(int to) {
        return padded && to == size;
    }

    @Override
    public void check(int from, int to) {
        for (int k = 0; hasViews && k < operands; k++) {
            Lanes view = views[k];
            if (view != null
                    && indices[k] == NO_INDICES
                    && requireNonNull(kernel).writes(k)) {
                view.checkWritable();
            } else if (view != null) {
                view.check(from, to);
            }
        }
    }

    @Override
    public void run(Workspace space, int from, int to) {
        if (hasSlots) {
            runTiles(space, from, to);
        } else {
            requireNonNull(kernel).run(floats, space, this, from, to);
        }
    }

    private void runTiles(Workspace space, int from, int to) {
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int end = Plan.tileEnd(start, to);
            stage(space, start, end, false);
            runTile(space, Plan.tileStart(start), start, end);
            stage(space, start, end, true);
        }
    }

    /** Loads the inputs that have a detour, or stores the outputs. */
    private void stage(Workspace space, int from, int to, boolean outputs) {
        for (int k = 0; hasViews && k < operands; k++) {
            Lanes view = views[k];
            if (view != null
                    && view.detour != null
                    && arrays[k] == null
                    && requireNonNull(kernel).writes(k) == outputs) {
                Lanes slot = Lanes.slot(strides[k], floats);
                if (outputs) {
                    view.detour.store(space, from, to, kernel.width(k), slot);
                } else {
                    view.detour.loadSome(space, from, to, kernel.laneBits[k], slot);
                }
            }
        }
    }

    /** Runs with item 0 of each slot standing for {@code firstItem}, a multiple of the block size. */
    public void runTile(Workspace space, int firstItem, int from, int to) {
        requireNonNull(kernel).run(floats, space, space.resolved().resolve(this, space, firstItem), from, to);
    }

    private Call resolve(Call template, Workspace space, int firstItem) {
        release();
        uniformCount = 0;
        uniforms(template.uniforms, template.uniformCount);
        for (int k = 0; k < template.operands; k++) {
            if (template.arrays[k] == null) {
                Lanes tile = space.tile(template.strides[k], template.floats);
                bind(tile.array, tile.offset(template.bases[k], -firstItem), tile.stride);
            } else {
                bind(template.arrays[k], template.bases[k], template.strides[k]);
            }
            lastRows[k] = template.lastRows[k];
            IndexList list = template.indexLists[k];
            if (list != null) {
                by(list);
            } else if (template.indices[k] != NO_INDICES) {
                by(template.indices[k]);
            }
        }
        if (partials != template.partials) {
            partials = template.partials;
        }
        size = template.size;
        padded = template.padded;
        return this;
    }

    @Override
    public int grain() {
        return grain;
    }

    @Override
    public boolean isSerial() {
        return serial;
    }
}
