package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Order;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.custom.Recording.Output;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Footprint;
import io.github.kinelane.internal.kernel.Footprint.Overlap;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A binding's pools and arrays, checked against the formula and each other, and bound to the kernel that suits them.
 */
final class Wiring {
    /** The size of a formula that has no pool or array. */
    static final int ANY_SIZE = Integer.MAX_VALUE - 1024;

    final int size;
    final boolean floats;
    final Variant variant;
    final Call call;
    final Pool[] written;

    final Clashes clashes = new Clashes();

    private final Recording recording;
    private final Map<String, Argument> arguments;

    /** Every name that takes an argument must have one, except for joint frames. */
    Wiring(Kernel kernel, Map<String, Argument> arguments) {
        recording = kernel.recording;
        this.arguments = arguments;
        List<Argument> all = inOrderOfChecking();
        size = commonSize(all);
        floats = commonPrecision(all) == Precision.FLOAT;

        List<Order> orders = new ArrayList<>();
        List<Pool> pools = new ArrayList<>();
        for (Output output : recording.outputs) {
            Argument target = argument(output.port());
            target.checkHolds(output.needs(), "writes");
            target.checkWritable(output.adds());
            orders.add(target.order());
            if (target.value instanceof Pool pool && !pools.contains(pool)) {
                pools.add(pool);
            }
        }
        written = pools.toArray(new Pool[0]);

        Specialised specialised = kernel.specialised(orders);
        Map<Port, Argument> direct = new LinkedHashMap<>();
        for (Map.Entry<Port, Long> used : specialised.laneBits.entrySet()) {
            Port port = used.getKey();
            argument(port).checkHolds(port.orderFor(Lanes.width(used.getValue())), "reads");
            if (argument(port).access() != Access.LANES) {
                direct.put(port, argument(port));
            }
        }
        for (Output output : recording.outputs) {
            if (output.adds() && !addsByIndex(output) && direct.containsKey(output.port())) {
                direct.put(output.port().reading(), argument(output.port()));
            }
        }
        Map<Port, Layout> layouts = new HashMap<>();
        for (Port port : direct.keySet()) {
            if (!port.written) {
                argument(port).checkReadable();
            }
            layouts.put(port, new Layout(port, direct));
        }
        checkOutputsApart();
        variant = kernel.variant(specialised, floats, layouts, overlaps(specialised.laneBits));

        call = bind();
    }

    private Call bind() {
        Call bound = Call.sized(variant.ports.size(), recording.sharedCount)
                .start(variant.kernel)
                .uniforms(new double[recording.sharedCount], recording.sharedCount);
        for (Port port : variant.ports) {
            argument(port).addTo(bound, port);
        }
        for (Output output : recording.outputs) {
            if (addsByIndex(output)) {
                bound.inOrder();
            }
        }
        bound.inFloats(floats);
        bound.weigh(variant.operations);
        return variant.ports.isEmpty() ? bound.exactly() : bound;
    }

    private Argument argument(Port port) {
        Argument argument = arguments.get(port.operand.name);
        if (argument == null) {
            throw new IllegalArgumentException(
                    "the formula uses the joint frames " + port.operand + ", which that pool does not have");
        }
        return argument;
    }

    private boolean addsByIndex(Output output) {
        return output.adds() && argument(output.port()).access().isIndexed();
    }

    /** The first output comes first, since messages compare the others with it. */
    private List<Argument> inOrderOfChecking() {
        List<Argument> all = new ArrayList<>();
        if (!recording.outputs.isEmpty()) {
            all.add(argument(recording.outputs.get(0).port()));
        }
        for (Operand operand : recording.operands.values()) {
            if (arguments.containsKey(operand.name)) {
                all.add(requireNonNull(arguments.get(operand.name)));
            }
        }
        return all;
    }

    private static int commonSize(List<Argument> all) {
        Argument first = null;
        for (Argument next : all) {
            if (next.operand.kind == Operand.Kind.TABLE) {
                continue;
            }
            first = first == null ? next : first;
            if (next.size() != first.size()) {
                throw new IllegalArgumentException(
                        next.operand + " has " + next.size() + " items, but " + first.operand + " has " + first.size());
            }
        }
        return first == null ? ANY_SIZE : first.size();
    }

    private static Precision commonPrecision(List<Argument> all) {
        for (Argument next : all) {
            if (next.precision() != all.get(0).precision()) {
                throw new IllegalArgumentException(next.operand + " is " + next.precision() + ", but "
                        + all.get(0).operand + " is " + all.get(0).precision());
            }
        }
        return all.isEmpty() ? Precision.DOUBLE : all.get(0).precision();
    }

    private void checkOutputsApart() {
        for (Output one : recording.outputs) {
            for (Output other : recording.outputs) {
                // Sums through indices are made in a fixed order, so they may meet.
                if (!(addsByIndex(one) && addsByIndex(other))) {
                    checkApart(one, other);
                }
            }
        }
    }

    private void checkApart(Output one, Output other) {
        int width = Specialised.width(one, argument(one.port()).order());
        int otherWidth = Specialised.width(other, argument(other.port()).order());
        if (width == 0 || otherWidth == 0) {
            return;
        }
        long lanes = Footprint.ALL >>> -width;
        long otherLanes = Footprint.ALL >>> -otherWidth;
        if (lanes(one.port()).overlap(width, lanes, lanes(other.port()), otherWidth, otherLanes) != Overlap.NONE
                && !watchIndices(one.port(), lanes, other.port(), otherLanes)
                && one != other) {
            throw new IllegalArgumentException(
                    "the outputs " + one.port().operand + " and " + other.port().operand + " share memory");
        }
    }

    /** If two ports meet only where their indices are equal, has each run check those. Returns whether they do. */
    private boolean watchIndices(Port output, long changed, Port other, long used) {
        Footprint target = lanes(output).footprint;
        Footprint source = lanes(other).footprint;
        boolean byIndex = argument(output).access().isIndexed()
                && argument(other).access().isIndexed()
                && source.inOrder().overlap(Lanes.width(used), used, target.inOrder(), Lanes.width(changed), changed)
                        == Overlap.SAME_ITEM;
        if (byIndex) {
            clashes.watch(
                    argument(output),
                    argument(other),
                    other.written && other != output,
                    Math.max(target.rows(), source.rows()));
        }
        return byIndex;
    }

    /** Whether an output lies across other lanes of an input. Throws if one lies across other items. */
    private boolean overlaps(Map<Port, Long> laneBits) {
        boolean overlaps = false;
        for (Map.Entry<Port, Long> input : laneBits.entrySet()) {
            for (Map.Entry<Port, Long> output : laneBits.entrySet()) {
                if (!input.getKey().written && output.getKey().written) {
                    overlaps |= overlaps(input.getKey(), input.getValue(), output.getKey(), output.getValue());
                }
            }
        }
        return overlaps;
    }

    private boolean overlaps(Port input, long read, Port output, long changed) {
        Lanes source = lanes(input);
        Lanes target = lanes(output);
        Overlap overlap = source.overlap(Lanes.width(read), read, target, Lanes.width(changed), changed);
        if (overlap != Overlap.NONE && input.operand.kind == Operand.Kind.TABLE) {
            throw new IllegalArgumentException(
                    "the table " + input.operand + " shares memory with the output " + output.operand);
        }
        if (overlap == Overlap.OTHER_ITEMS && !watchIndices(output, changed, input, read)) {
            throw new IllegalArgumentException(
                    input.operand + " shares memory with other items of the output " + output.operand);
        }
        return overlap == Overlap.SAME_ITEM && source.footprint.offset() != target.footprint.offset();
    }

    private Lanes lanes(Port port) {
        return argument(port).lanes(port);
    }
}
