package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Indices;
import io.github.kinelane.JointPool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.RotationPool;
import io.github.kinelane.RowPool;
import io.github.kinelane.custom.Operand.Kind;
import io.github.kinelane.custom.Recording.Reduced;
import io.github.kinelane.internal.kernel.Bridge;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Dispatcher;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A kernel with something for each of its names. The first run after a pool or an array is set checks them all, and
 * writes nothing if it throws {@link IllegalArgumentException}. Later runs, and setting shared values, allocate
 * nothing.
 *
 * <p>A binding belongs to one thread at a time.
 *
 * <p>{@code set} throws {@link IllegalArgumentException} for an unknown name, a value of the wrong kind or width, or a
 * shared number that is not finite.
 */
public final class Binding {
    private final Kernel kernel;
    private final Map<String, Argument> arguments = new HashMap<>();
    private final double[] shared;
    private final double[] frameNumbers = new double[Order.ACCELERATION.frameWidth()];
    private final double[] results;
    private final int[] resultItems;
    private boolean hasResults;
    private double[] partials = {};

    /** Null until a run has checked the arguments. */
    private @Nullable Wiring wiring;

    Binding(Kernel kernel) {
        this.kernel = kernel;
        shared = new double[kernel.recording.sharedCount];
        // No value that is set can be NaN.
        Arrays.fill(shared, Double.NaN);
        results = new double[kernel.recording.resultCount];
        resultItems = new int[results.length];
    }

    /** Binds a pool, or any view of one. */
    public Binding set(String name, Pool pool) {
        Operand operand = find(name);
        boolean fits = switch (operand.kind) {
            case FRAMES -> pool instanceof FramePool;
            case POINTS -> pool instanceof PointPool;
            case ROTATIONS ->
                pool instanceof RotationPool rotations
                        && rotations.parametrisation().equals(Parametrisation.QUATERNION_WXYZ);
            case JOINTS ->
                pool instanceof JointPool
                        && pool.width() == operand.count * (pool.order().derivatives() + 1);
            case ROWS, TABLE -> pool instanceof RowPool && pool.width() == operand.count;
            case SCALARS, SHARED, SEED, RESULT -> false;
        };
        Argument known = arguments.get(name);
        if (fits && pool instanceof JointPool joints && (known == null || known.value != pool)) {
            bindJointFrames(operand, joints);
        }
        return bind(operand, pool, null, fits);
    }

    /** The pool may lack a joint's frames, so long as the formula does not use them. */
    private void bindJointFrames(Operand operand, JointPool joints) {
        for (Map.Entry<String, Operand> joint : operand.jointFrames.entrySet()) {
            if (joints.frameJoints().contains(joint.getKey())) {
                bind(joint.getValue(), joints.frames(joint.getKey()), null, true);
            } else {
                arguments.remove(joint.getValue().name);
            }
        }
    }

    /**
     * Binds an array with a number or a row for each item, or with the rows of a table. Or copies the shared values of
     * that name.
     */
    public Binding set(String name, double[] numbers) {
        Operand operand = find(name);
        return operand.kind == Kind.SHARED
                ? share(operand, numbers)
                : bind(operand, numbers, null, operand.takesArray());
    }

    /** The same in single precision. */
    public Binding set(String name, float[] numbers) {
        Operand operand = find(name);
        if (operand.kind != Kind.SHARED) {
            return bind(operand, numbers, null, operand.takesArray());
        }
        checkShares(operand, numbers.length);
        for (float number : numbers) {
            finite(operand, number);
        }
        for (int k = 0; k < numbers.length; k++) {
            shared[operand.first + k] = numbers[k];
        }
        return this;
    }

    /** Binds an array through indices, as {@link PointPool#at(Indices)} does a pool. */
    public Binding set(String name, double[] numbers, Indices indices) {
        Operand operand = find(name);
        return bind(operand, numbers, requireNonNull(indices, "indices"), operand.takesArray());
    }

    /** The same in single precision. */
    public Binding set(String name, float[] numbers, Indices indices) {
        Operand operand = find(name);
        return bind(operand, numbers, requireNonNull(indices, "indices"), operand.takesArray());
    }

    /** Sets a shared number. */
    public Binding set(String name, double number) {
        Operand operand = find(name);
        checkShares(operand, 1);
        shared[operand.first] = finite(operand, number);
        return this;
    }

    /** Sets the seed of random numbers, or a shared number. */
    public Binding set(String name, long number) {
        Operand operand = find(name);
        if (operand.kind != Kind.SEED) {
            return set(name, (double) number);
        }
        shared[operand.first] = (int) number;
        shared[operand.first + 1] = (int) (number >> Integer.SIZE);
        return this;
    }

    /** Copies a shared frame. */
    public Binding set(String name, Frame frame) {
        return share(find(name), frame.get(frameNumbers));
    }

    /**
     * Computes every item.
     *
     * @throws IllegalArgumentException if a name is not set, sizes or precisions differ, a pool lacks a rate that the
     *     formula uses, or an output shares memory with another or with other items of an input
     * @throws IndexOutOfBoundsException if an index is outside its pool
     */
    public void run(Kinelane engine) {
        int size = wired().size;
        if (size == Wiring.ANY_SIZE) {
            throw new IllegalArgumentException("the formula has no pool or array to tell its size; give run a range");
        }
        run(engine, 0, size);
    }

    /** Computes the items from {@code from} up to {@code to}. */
    public void run(Kinelane engine, int from, int to) {
        Dispatcher dispatcher = Bridge.get().dispatcher(requireNonNull(engine, "engine"));
        Wiring wired = wired();
        Objects.checkFromToIndex(from, to, wired.size);
        for (int k = 0; k < shared.length; k++) {
            if (wired.floats && Float.isInfinite((float) shared[k])) {
                throw new IllegalArgumentException("the shared value " + shared[k] + " is too large for a float");
            }
            wired.call.uniforms[k] = shared[k];
        }
        if (!wired.clashes.isEmpty()) {
            wired.call.check(from, to);
            wired.clashes.check(from, to);
        }
        if (results.length > 0) {
            runAndReduce(dispatcher, wired.call, wired.variant.reducer, from, to);
        } else if (!wired.variant.ports.isEmpty()) {
            dispatcher.run(wired.call, from, to);
        }
        for (Pool pool : wired.written) {
            Bridge.get().changed(pool, from, to);
        }
    }

    private void runAndReduce(Dispatcher dispatcher, Call call, Reducer reducer, int from, int to) {
        call.check(from, to);
        reducer.clear(results, resultItems);
        for (int start = from; start < to; start = reducer.endOfPart(start, to)) {
            int end = reducer.endOfPart(start, to);
            partials = reducer.open(partials, start, end);
            call.partials = partials;
            dispatcher.run(call, start, end);
            reducer.combine(partials, start, end, results, resultItems);
        }
        hasResults = true;
    }

    /**
     * The one result of a reduction, over the items of the last run.
     *
     * @throws IllegalStateException before the first run
     */
    public double result(String name) {
        return results[single(name).first];
    }

    /** Fills the array with all results of a reduction, step by step if it is in a loop, and returns it. */
    public double[] results(String name, double[] out) {
        Reduced reduced = reduced(name);
        if (out.length != reduced.values.size()) {
            throw new IllegalArgumentException(
                    "'" + name + "' has " + reduced.values.size() + " results, but the array has length " + out.length);
        }
        System.arraycopy(results, reduced.first, out, 0, out.length);
        return out;
    }

    /** The first item that had the least or the greatest value in the last run, or −1 if that had no items. */
    public int indexOf(String name) {
        Reduced reduced = single(name);
        if (reduced.kind == Reduction.SUM) {
            throw new IllegalArgumentException("'" + name + "' is a sum, which belongs to no one item");
        }
        return resultItems[reduced.first];
    }

    private Reduced single(String name) {
        Reduced reduced = reduced(name);
        if (reduced.values.size() != 1) {
            throw new IllegalArgumentException(
                    "'" + name + "' has " + reduced.values.size() + " results; read them with results");
        }
        return reduced;
    }

    private Reduced reduced(String name) {
        Reduced reduced = kernel.recording.reductions.get(find(name).name);
        if (reduced == null) {
            throw new IllegalArgumentException("'" + name + "' is no sum, least or greatest");
        }
        if (!hasResults) {
            throw new IllegalStateException("'" + name + "' has no result before the first run");
        }
        return reduced;
    }

    private Operand find(String name) {
        Operand operand = kernel.recording.operands.get(name);
        if (operand == null) {
            throw new IllegalArgumentException(
                    "the formula has no '" + name + "'; its names are " + kernel.recording.operands.values());
        }
        return operand;
    }

    private Binding bind(Operand operand, Object value, @Nullable Indices indices, boolean fits) {
        requireNonNull(value, operand.name);
        if (!fits) {
            throw new IllegalArgumentException(operand + " needs " + operand.description() + ", not this "
                    + value.getClass().getSimpleName()
                    + (value instanceof RowPool rows ? " of width " + rows.width() : ""));
        }
        Argument known = arguments.get(operand.name);
        if (known == null || known.value != value || known.indices != indices) {
            arguments.put(operand.name, new Argument(operand, value, indices));
            wiring = null;
        }
        return this;
    }

    private Binding share(Operand operand, double[] numbers) {
        checkShares(operand, numbers.length);
        for (double number : numbers) {
            finite(operand, number);
        }
        System.arraycopy(numbers, 0, shared, operand.first, numbers.length);
        return this;
    }

    private static void checkShares(Operand operand, int count) {
        if (operand.kind != Kind.SHARED || operand.count != count) {
            throw new IllegalArgumentException(operand + " needs " + operand.description() + ", not " + count
                    + (count == 1 ? " shared number" : " shared numbers"));
        }
    }

    private static double finite(Operand operand, double number) {
        if (!Double.isFinite(number)) {
            throw new IllegalArgumentException(operand + " must be finite, not " + number);
        }
        return number;
    }

    private Wiring wired() {
        if (wiring == null) {
            for (Operand operand : kernel.recording.operands.values()) {
                boolean unset = operand.kind.takesArgument()
                        ? !arguments.containsKey(operand.name) && !operand.isJointFrames
                        : operand.kind != Kind.RESULT && Double.isNaN(shared[operand.first]);
                if (unset) {
                    throw new IllegalArgumentException(operand + " is not set; it needs " + operand.description());
                }
            }
            wiring = new Wiring(kernel, arguments);
        }
        return wiring;
    }
}
