package io.github.kinelane.compiler.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** A named group of formulas, which becomes one class with a method for each. */
public final class Catalogue {
    /** One method, and the kernels that its variants choose between. */
    public record Entry(String name, List<Formula> variants, boolean floats) {
        public List<Parameter> parameters() {
            return variants.get(0).parameters();
        }
    }

    private final String className;
    private final Graph graph = new Graph();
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

    /**
     * Writes some sums before any formula does. A sum keeps the order in which its catalogue first wrote it, and that
     * sets the last bits, so this keeps those of a release. The two lists are the lanes of a formula's first two
     * operands.
     */
    public Catalogue summingAsIn(BiFunction<List<Expr>, List<Expr>, List<Expr>> sums) {
        Formula formula = Formula.in(graph);
        formula.output("sums", sums.apply(formula.input("first"), formula.input("second")));
        return this;
    }

    public Catalogue add(String name, Consumer<Formula> definition) {
        Entry entry = new Entry(name, Formula.variants(graph, definition), floats);
        if (!entry.variants.stream().allMatch(variant -> variant.parameters().equals(entry.parameters()))) {
            throw new IllegalArgumentException("the variants of '" + name + "' must all take the same things");
        }
        entries.add(entry);
        return this;
    }

    /** The variant of a formula that takes the options given, in the order that it asks for them. */
    public Formula formula(String name, Enum<?>... options) {
        return entries.stream()
                .filter(entry -> entry.name.equals(name))
                .flatMap(entry -> entry.variants.stream())
                .filter(variant -> Arrays.equals(
                        options, variant.choices().stream().map(Choice::taken).toArray()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no " + name + Arrays.toString(options)));
    }

    public String className() {
        return className;
    }

    public List<Entry> entries() {
        return List.copyOf(entries);
    }
}
