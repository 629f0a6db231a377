package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Order;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.custom.Recording.Output;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Footprint;
import io.github.kinelane.internal.kernel.Footprint.Overlap;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

    private final Recording recording;
    private final Map<String, Argument> arguments;

    /** Every name that has items must have an argument. */
    Wiring(Kernel kernel, Map<String, Argument> arguments) {
        recording = kernel.recording;
        this.arguments = arguments;
        Argument first = checkAlike();
        size = first == null ? ANY_SIZE : first.size();
        floats = first != null && first.precision() == Precision.FLOAT;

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
        List<Argument> indexed = new ArrayList<>();
        for (Map.Entry<Port, Long> used : specialised.laneBits.entrySet()) {
            Argument argument = argument(used.getKey());
            argument.checkHolds(used.getKey().orderFor(Lanes.width(used.getValue())), "reads");
            if (argument.access().isIndexed()) {
                indexed.add(argument);
            }
        }
        Map<Operand, ByIndex> byIndex = new HashMap<>();
        for (Argument argument : indexed) {
            byIndex.put(argument.operand, new ByIndex(argument, indexed));
        }
        checkOutputsApart();
        variant = kernel.variant(specialised, floats, byIndex, overlaps(specialised.laneBits));
        call = bind();
    }

    private Call bind() {
        Call bound = Call.sized(variant.ports.size(), recording.sharedCount)
                .start(variant.kernel)
                .uniforms(new double[recording.sharedCount], recording.sharedCount);
        for (Port port : variant.ports) {
            argument(port).addTo(bound, port.level);
        }
        bound.inFloats(floats);
        bound.weigh(variant.operations);
        return variant.ports.isEmpty() ? bound.exactly() : bound;
    }

    private Argument argument(Port port) {
        return requireNonNull(arguments.get(port.operand.name));
    }

    /** Returns the one that the others were compared with. */
    private @Nullable Argument checkAlike() {
        Argument first = recording.outputs.isEmpty()
                ? null
                : argument(recording.outputs.get(0).port());
        for (Operand operand : recording.operands.values()) {
            Argument next = arguments.get(operand.name);
            if (first == null || next == null) {
                first = first == null ? next : first;
            } else if (next.size() != first.size()) {
                throw new IllegalArgumentException(
                        operand + " has " + next.size() + " items, but " + first.operand + " has " + first.size());
            } else if (next.precision() != first.precision()) {
                throw new IllegalArgumentException(
                        operand + " is " + next.precision() + ", but " + first.operand + " is " + first.precision());
            }
        }
        return first;
    }

    private void checkOutputsApart() {
        for (Output one : recording.outputs) {
            for (Output other : recording.outputs) {
                // Sums through indices are made in a fixed order, so they may meet.
                boolean mayMeet = one == other
                        || (argument(one.port()).access().isIndexed()
                                && argument(other.port()).access().isIndexed());
                if (!mayMeet && meet(one, other)) {
                    throw new IllegalArgumentException(
                            "the outputs " + one.port().operand + " and " + other.port().operand + " share memory");
                }
            }
        }
    }

    private boolean meet(Output one, Output other) {
        int width = Specialised.width(one, argument(one.port()).order());
        int otherWidth = Specialised.width(other, argument(other.port()).order());
        return width > 0
                && otherWidth > 0
                && lanes(one.port()).overlap(width, Footprint.ALL, lanes(other.port()), otherWidth, Footprint.ALL)
                        != Overlap.NONE;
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
        if (overlap == Overlap.OTHER_ITEMS) {
            throw new IllegalArgumentException(
                    input.operand + " shares memory with other items of the output " + output.operand);
        }
        return overlap == Overlap.SAME_ITEM && source.footprint.offset() != target.footprint.offset();
    }

    private Lanes lanes(Port port) {
        return argument(port).lanes(port.level);
    }
}
