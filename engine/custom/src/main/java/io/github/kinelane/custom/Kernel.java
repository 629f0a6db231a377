package io.github.kinelane.custom;

import io.github.kinelane.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A compiled formula, which any number of threads may share. Code is generated at the first run for each precision, set
 * of output orders and layout of rows and indices. It is unloaded once the kernel and its bindings are dropped.
 */
public final class Kernel {
    final Recording recording;
    private final Map<List<Order>, Specialised> byOrders = new HashMap<>();
    private final Map<List<Object>, Variant> variants = new HashMap<>();

    Kernel(Recording recording) {
        this.recording = recording;
        // What is too large at the lowest orders is refused now.
        List<Order> lowest = new ArrayList<>();
        for (Recording.Output output : recording.outputs) {
            lowest.add(output.needs());
        }
        byOrders.put(lowest, new Specialised(recording, lowest));
    }

    /** A binding with no name set yet. */
    public Binding bind() {
        return new Binding(this);
    }

    synchronized Specialised specialised(List<Order> orders) {
        Specialised known = byOrders.get(orders);
        if (known == null) {
            known = new Specialised(recording, orders);
            byOrders.put(orders, known);
        }
        return known;
    }

    synchronized Variant variant(Specialised part, boolean floats, Map<Port, Layout> layouts, boolean overlaps) {
        List<Object> shape = List.of(part, floats, layouts, overlaps);
        Variant known = variants.get(shape);
        if (known == null) {
            known = DeepStack.call(() -> new Variant(part, floats, layouts, overlaps));
            variants.put(shape, known);
        }
        return known;
    }
}
