package io.github.kinelane.compiler.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A named group of formulas, which becomes one class of kernel constants. */
public final class Catalogue {
    /** One constant: a kernel, or a list of kernels if there are several variants. */
    public record Entry(String name, List<Formula> variants, boolean floats) {}

    private final String className;
    private final List<Entry> entries = new ArrayList<>();
    private boolean floats;

    public Catalogue(String className) {
        this.className = className;
    }

    /** Gives the formulas added from here on single-precision kernels too. */
    public Catalogue withFloats() {
        floats = true;
        return this;
    }

    public Catalogue add(String name, Consumer<Formula> definition) {
        entries.add(new Entry(name, List.of(Formula.of(definition)), floats));
        return this;
    }

    /** Adds a kernel for each variant, numbered from 0. */
    public Catalogue add(String name, int variants, BiConsumer<Formula, Integer> definition) {
        List<Formula> formulas = IntStream.range(0, variants)
                .mapToObj(variant -> Formula.of(f -> definition.accept(f, variant)))
                .toList();
        entries.add(new Entry(name, formulas, floats));
        return this;
    }

    /** Adds a kernel for each order: 0 for pose, 1 for velocity and 2 for acceleration. */
    public Catalogue addOrders(String name, BiConsumer<Formula, Integer> definition) {
        return add(name, 3, definition);
    }

    public Formula formula(String name, int variant) {
        return entries.stream()
                .filter(entry -> entry.name.equals(name))
                .findFirst()
                .orElseThrow()
                .variants
                .get(variant);
    }

    public String className() {
        return className;
    }

    public List<Entry> entries() {
        return List.copyOf(entries);
    }
}
