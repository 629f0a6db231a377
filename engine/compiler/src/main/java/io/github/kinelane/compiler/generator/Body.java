package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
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

    final String text() {
        return text.toString();
    }

    /** Puts the names of the values in place of {@code $0}, {@code $1} and so on. */
    final String format(String template, List<Expr> values) {
        String source = template;
        for (int k = 0; k < values.size(); k++) {
            source = source.replace("$" + k, name(values.get(k)));
        }
        return source;
    }

    /** The source of a node, from one of its operation's templates. */
    final String apply(String template, Expr e) {
        if (template.isEmpty()) {
            throw new IllegalArgumentException(e.op() + " should have been expanded or loaded");
        }
        String source = format(template, e.args());
        return source.indexOf('$') < 0
                ? source
                : real.spell(source).replace("$limit", real.literal(e.op().limit(real)));
    }

    /** For a sum with a negation, which term that is; else −1. */
    static int subtracted(Expr e) {
        return e.op() != Op.ADD ? -1 : e.arg(0).isNegation() ? 0 : e.arg(1).isNegation() ? 1 : -1;
    }

    /** Writes a sum, with the second template if it adds a negation, which becomes a subtraction. */
    final String sum(Expr e, String plus, String minus) {
        return format(subtracted(e) < 0 ? plus : minus, Program.reads(e));
    }
}
