package io.github.kinelane.custom;

import io.github.kinelane.Order;
import io.github.kinelane.compiler.generator.KernelSource;
import io.github.kinelane.internal.kernel.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A recording's kernel for one shape of binding. */
final class Variant {
    /** The precision, the order of each output, and whether an output lies across other lanes of an input. */
    record Shape(boolean floats, List<Order> orders, boolean overlaps) {}

    final List<Port> ports;

    /** For each port, the lowest order that has all the lanes used. */
    final List<Order> needs = new ArrayList<>();

    final Kernel kernel;

    Variant(Recording recording, Shape shape) {
        Specialised specialised = new Specialised(recording, shape.orders);
        if (shape.overlaps) {
            specialised.formula.allowOverlap();
        }
        ports = specialised.ports;
        int[] widths = specialised.formula.widths();
        for (int k = 0; k < widths.length; k++) {
            Port port = ports.get(k);
            int used = widths[k];
            Order order = Arrays.stream(Order.values())
                    .filter(each -> port.operand().width(each) >= used)
                    .findFirst()
                    .orElseThrow();
            needs.add(order.max(port.level()));
            // Views are brought through tiles an order at a time.
            widths[k] = port.operand().width(order);
        }
        KernelSource source = new KernelSource(specialised.formula, shape.floats);
        kernel = new Kernel(
                new JaninoCode(source, shape.floats),
                widths,
                specialised.formula.outputBits(),
                recording.sharedCount,
                Kernel.Vectors.valueOf(source.vectors()),
                source.operations(),
                source.spillLanes());
    }
}
