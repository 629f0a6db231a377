package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.JointPool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.RotationPool;
import io.github.kinelane.custom.Operand.Kind;
import io.github.kinelane.internal.kernel.Bridge;
import io.github.kinelane.internal.kernel.Call;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A kernel with something for each of its names. The first run after a pool or an array is set checks them all, and
 * writes nothing if it throws {@link IllegalArgumentException}. Later runs, and setting shared values, allocate
 * nothing.
 *
 * <p>A binding belongs to one thread at a time.
 */
public final class Binding {
    private final Kernel kernel;
    private final Map<String, Argument> arguments = new HashMap<>();
    private final double[] shared;
    private final double[] frameNumbers = new double[Order.ACCELERATION.frameWidth()];
    private final Call call = Call.largest();
    private Pool[] written = {};
    private int size;
    private boolean floats;
    private boolean checked;

    Binding(Kernel kernel) {
        this.kernel = kernel;
        shared = new double[kernel.recording.sharedCount];
        // No value that is set can be NaN.
        Arrays.fill(shared, Double.NaN);
    }

    /** Binds a pool, or any view of one. */
    public Binding set(String name, Pool pool) {
        Operand operand = find(name);
        boolean fits = switch (operand.kind()) {
            case FRAMES -> pool instanceof FramePool;
            case POINTS -> pool instanceof PointPool;
            case ROTATIONS ->
                pool instanceof RotationPool rotations
                        && rotations.parametrisation().equals(Parametrisation.QUATERNION_WXYZ);
            case JOINTS ->
                pool instanceof JointPool
                        && pool.width() == operand.count() * (pool.order().ordinal() + 1);
            case SCALARS, SHARED -> false;
        };
        return bind(operand, pool, fits);
    }

    /** Binds an array with a number for each item, or copies the shared values of that name. */
    public Binding set(String name, double[] numbers) {
        Operand operand = find(name);
        return operand.kind() == Kind.SHARED
                ? share(operand, numbers)
                : bind(operand, numbers, operand.kind() == Kind.SCALARS);
    }

    /** Binds an array with a number for each item, in single precision. */
    public Binding set(String name, float[] numbers) {
        Operand operand = find(name);
        return bind(operand, numbers, operand.kind() == Kind.SCALARS);
    }

    /** Sets a shared number. */
    public Binding set(String name, double number) {
        Operand operand = find(name);
        checkShares(operand, 1);
        shared[operand.first()] = finite(operand, number);
        return this;
    }

    /** Copies a shared frame. */
    public Binding set(String name, Frame frame) {
        return share(find(name), frame.get(frameNumbers));
    }

    /** Computes every item. */
    public void run(Kinelane engine) {
        check(engine);
        run(engine, 0, size);
    }

    /** Computes the items from {@code from} up to {@code to}. */
    public void run(Kinelane engine, int from, int to) {
        check(engine);
        Objects.checkFromToIndex(from, to, size);
        for (int k = 0; k < shared.length; k++) {
            if (floats && Float.isInfinite((float) shared[k])) {
                throw new IllegalArgumentException("the shared value " + shared[k] + " is too large for a float");
            }
            call.uniforms[k] = shared[k];
        }
        Bridge.get().dispatcher(engine).run(call, from, to);
        for (Pool pool : written) {
            Bridge.get().changed(pool, from, to);
        }
    }

    private Operand find(String name) {
        Operand operand = kernel.recording.operands.get(name);
        if (operand == null) {
            throw new IllegalArgumentException(
                    "the formula has no '" + name + "'; its names are " + kernel.recording.operands.values());
        }
        return operand;
    }

    private Binding bind(Operand operand, Object value, boolean fits) {
        requireNonNull(value, operand.name());
        if (!fits) {
            throw new IllegalArgumentException(operand + " needs " + operand.description() + ", not this "
                    + value.getClass().getSimpleName());
        }
        Argument known = arguments.get(operand.name());
        if (known == null || known.value() != value) {
            arguments.put(operand.name(), new Argument(operand, value));
            checked = false;
        }
        return this;
    }

    private Binding share(Operand operand, double[] numbers) {
        checkShares(operand, numbers.length);
        for (double number : numbers) {
            finite(operand, number);
        }
        System.arraycopy(numbers, 0, shared, operand.first(), numbers.length);
        return this;
    }

    private static void checkShares(Operand operand, int count) {
        if (operand.kind() != Kind.SHARED || operand.count() != count) {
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

    private void check(Kinelane engine) {
        requireNonNull(engine, "engine");
        if (!checked) {
            prepare();
            checked = true;
        }
    }

    private void prepare() {
        checkAllAreBoundAndAlike();
        List<Recording.Output> outputs = kernel.recording.outputs;
        List<Argument> targets = outputs.stream()
                .map(output -> argument(output.port()))
                .distinct()
                .toList();
        outputs.forEach(output -> argument(output.port()).checkHolds(output.needs(), "writes"));
        boolean overlaps = false;
        for (int k = 0; k < targets.size(); k++) {
            Argument target = targets.get(k);
            target.checkWritable();
            targets.subList(0, k).forEach(earlier -> earlier.checkApartFrom(target));
            for (Port input : kernel.recording.inputs) {
                overlaps |= target.overlaps(argument(input));
            }
        }
        Variant variant = kernel.variant(new Variant.Shape(
                floats,
                outputs.stream().map(output -> argument(output.port()).order()).toList(),
                overlaps));
        call.start(variant.kernel).uniforms(shared, shared.length);
        for (int k = 0; k < variant.ports.size(); k++) {
            Port port = variant.ports.get(k);
            argument(port).checkHolds(variant.needs.get(k), "reads");
            argument(port).addTo(call, port.level());
        }
        call.inFloats(floats);
        written = targets.stream()
                .map(Argument::value)
                .filter(Pool.class::isInstance)
                .toArray(Pool[]::new);
    }

    private void checkAllAreBoundAndAlike() {
        Argument first = argument(kernel.recording.outputs.get(0).port());
        for (Operand operand : kernel.recording.operands.values()) {
            if (operand.kind() == Kind.SHARED) {
                if (Double.isNaN(shared[operand.first()])) {
                    throw unset(operand);
                }
                continue;
            }
            Argument next = argument(new Port(operand, Order.POSE, false));
            if (next.size() != first.size()) {
                throw new IllegalArgumentException(
                        operand + " has " + next.size() + " items, but " + first.operand() + " has " + first.size());
            }
            if (next.precision() != first.precision()) {
                throw new IllegalArgumentException(
                        operand + " is " + next.precision() + ", but " + first.operand() + " is " + first.precision());
            }
        }
        size = first.size();
        floats = first.precision() == Precision.FLOAT;
    }

    private Argument argument(Port port) {
        Argument argument = arguments.get(port.operand().name());
        if (argument == null) {
            throw unset(port.operand());
        }
        return argument;
    }

    private static IllegalArgumentException unset(Operand operand) {
        return new IllegalArgumentException(operand + " is not set; it needs " + operand.description());
    }
}
