package io.github.kinelane.internal.kernel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A kernel with its arguments, as a generated binder sets them. Reusable, so that calls make no garbage. */
public final class Call implements Task {
    static final int MAX_OPERANDS = 10;
    static final int MAX_UNIFORMS = 64;

    /** Null for a slot, whose base is then its first lane, and whose stride its number. */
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
    private boolean hasSlots;

    public Call start(Kernel next) {
        release();
        kernel = next;
        uniformCount = 0;
        floats = false;
        size = 0;
        padded = true;
        hasSlots = false;
        return this;
    }

    public Call with(Lanes lanes) {
        floats = lanes.floats;
        size = Math.max(size, lanes.size);
        hasSlots |= lanes.isSlot();
        return bind(lanes.isSlot() ? null : lanes.array, lanes.base, lanes.stride);
    }

    /** Binds a plain array as one lane, which has no padding to run into. */
    public Call with(double[] values) {
        padded = false;
        return bind(values, 0, Lanes.DOUBLE_BLOCK);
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

    void release() {
        while (operands > 0) {
            arrays[--operands] = null;
        }
    }

    /** Whether the items from {@code to} to the end of its block are padding in every operand. */
    boolean endsInPadding(int to) {
        return padded && to == size;
    }

    /** With slots, the range must lie within one tile. */
    @Override
    public void run(Workspace space, int from, int to) {
        runTile(space, Plan.tileStart(from), from, to);
    }

    /** Runs with item 0 of each slot standing for {@code firstItem}, a multiple of the block size. */
    public void runTile(Workspace space, int firstItem, int from, int to) {
        Call call = hasSlots ? space.resolved.resolve(this, space, firstItem) : this;
        requireNonNull(kernel).twins(floats).run(space, call, from, to);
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
        }
        size = template.size;
        padded = template.padded;
        return this;
    }

    @Override
    public int grain() {
        return 4096;
    }
}
