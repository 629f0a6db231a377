package io.github.kinelane.internal.kernel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A kernel with its arguments, bound in the order of the formula's operands. Reusable, so that calls make no garbage.
 */
public final class Call implements Task {
    static final int MAX_OPERANDS = 10;
    static final int MAX_UNIFORMS = 64;

    public final @Nullable Object[] arrays = new Object[MAX_OPERANDS];
    public final int[] bases = new int[MAX_OPERANDS];
    public final int[] strides = new int[MAX_OPERANDS];
    public final double[] uniforms = new double[MAX_UNIFORMS];

    private @Nullable Kernel kernel;
    private int operands;
    private int uniformCount;
    private boolean floats;
    private int size;
    private boolean padded;

    /** A call of its own, for work that is planned once and run often. */
    public static Call to(Kernel kernel) {
        return new Call().start(kernel);
    }

    public Call start(Kernel next) {
        kernel = next;
        operands = 0;
        uniformCount = 0;
        floats = false;
        size = 0;
        padded = true;
        return this;
    }

    public Call with(Lanes lanes) {
        return with(lanes, 0);
    }

    /** Binds the lanes from {@code firstLane} on. */
    public Call with(Lanes lanes, int firstLane) {
        floats = lanes.floats;
        size = Math.max(size, lanes.size);
        return bind(lanes.array, lanes.offset(firstLane, 0), lanes.stride);
    }

    /** Binds a plain array as one lane, which has no padding to run into. */
    public Call with(double[] values) {
        padded = false;
        return bind(values, 0, 8);
    }

    /** Binds scratch lanes whose item 0 stands for {@code firstItem}, a multiple of the block size. */
    public Call withTile(Lanes tile, int firstItem) {
        floats = tile.floats;
        return bind(tile.array, 2 * tile.base - tile.offset(0, firstItem), tile.stride);
    }

    /** Binds lanes of the tile that a {@link Sequence} keeps between its calls, from {@code firstLane} on. */
    public Call withSlot(int firstLane) {
        return bind(null, firstLane, 0);
    }

    /** Becomes a copy of a call, with its slots in a tile whose item 0 stands for {@code firstItem}. */
    Call resolve(Call template, Lanes tile, int firstItem) {
        start(requireNonNull(template.kernel)).uniforms(template.uniforms, template.uniformCount);
        for (int k = 0; k < template.operands; k++) {
            if (template.arrays[k] == null) {
                withTile(tile, firstItem);
                bases[k] += tile.offset(template.bases[k], 0) - tile.base;
            } else {
                bind(template.arrays[k], template.bases[k], template.strides[k]);
            }
        }
        floats = tile.floats;
        size = template.size;
        padded = template.padded;
        return this;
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

    public Call uniforms(double[] values) {
        return uniforms(values, values.length);
    }

    /** Drops the operands, so that a thread's call does not keep pools alive. */
    public void release() {
        for (int k = 0; k < operands; k++) {
            arrays[k] = null;
        }
    }

    /** Whether the items from {@code to} to the end of its block are padding in every operand. */
    boolean endsInPadding(int to) {
        return padded && to == size;
    }

    @Override
    public void run(Mode mode, int from, int to) {
        Kernel bound = requireNonNull(kernel);
        assert operands == bound.operands && uniformCount == bound.uniforms : bound + " is wrongly bound";
        bound.twins(floats).run(mode, this, from, to);
    }

    @Override
    public int grain() {
        return 4096;
    }
}
