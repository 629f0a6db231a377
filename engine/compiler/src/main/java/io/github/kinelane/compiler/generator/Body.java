package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Real;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Straight-line source that names each value once, the first time that it is asked for. */
abstract class Body {
    final Real real;

    private final Map<Expr, String> names = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private final String prefix;
    private int locals;
    private int statements;

    Body(Real real, String prefix) {
        this.real = real;
        this.prefix = prefix;
    }

    /** The Java type of a value. */
    abstract String type();

    /** The source that computes a node from its arguments. */
    abstract String compute(Expr e);

    /** The source that reads one value from an array. */
    abstract String load(String array, String index);

    abstract void store(String array, String index, Expr value);

    String name(Expr e) {
        String name = names.get(e);
        return name != null ? name : define(e, compute(e));
    }

    final boolean knows(Expr e) {
        return names.containsKey(e);
    }

    /** Makes the next use of some values load them again. */
    final void forget(Predicate<Expr> which) {
        names.keySet().removeIf(which);
    }

    final String define(Expr e, String source) {
        String name = local(type(), source);
        names.put(e, name);
        return name;
    }

    final String local(String type, String source) {
        String name = prefix + locals++;
        line(type + " " + name + " = " + source + ";");
        return name;
    }

    final void line(String line) {
        text.append(line).append('\n');
        statements++;
    }

    final int statements() {
        return statements;
    }

    final String text(int indent) {
        return text.toString().indent(indent);
    }

    /** Fills the template with the names of the values. */
    final String format(String template, List<Expr> values) {
        return template.formatted(values.stream().map(this::name).toArray());
    }

    /** Writes a sum with one of two templates, so that adding a negation becomes a subtraction. */
    final String sum(Expr e, String plus, String minus) {
        int negative = e.arg(0).isNegation() ? 0 : 1;
        return e.arg(negative).isNegation()
                ? format(minus, List.of(e.arg(1 - negative), e.arg(negative).unsigned()))
                : format(plus, e.args());
    }
}
