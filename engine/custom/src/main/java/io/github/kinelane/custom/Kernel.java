package io.github.kinelane.custom;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A compiled formula, which any number of threads may share. Code is generated at the first run for each precision and
 * each set of output orders, and is unloaded once the kernel and its bindings are dropped.
 */
public final class Kernel {
    final Recording recording;
    private final Map<Variant.Shape, Variant> variants = new ConcurrentHashMap<>();

    Kernel(Recording recording) {
        this.recording = recording;
        // What is too large at the lowest orders is refused now.
        DeepStack.call(() -> new Specialised(
                recording,
                recording.outputs.stream().map(Recording.Output::needs).toList()));
    }

    /** A binding with no name set yet. */
    public Binding bind() {
        return new Binding(this);
    }

    Variant variant(Variant.Shape shape) {
        return variants.computeIfAbsent(shape, absent -> DeepStack.call(() -> new Variant(recording, shape)));
    }
}
