package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.code.Value.Variable;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Straight-line code that names each value once, the first time that it is asked for. */
abstract class Body {
    final Real real;
    final List<Statement> statements = new ArrayList<>();
    private final Map<Expr, Value> names = new HashMap<>();
    private final String prefix;
    private int locals;

    Body(Real real, String prefix) {
        this.real = real;
        this.prefix = prefix;
    }

    /** Computes a node from its arguments. */
    abstract Value compute(Expr e);

    /** Reads one value from an array. */
    abstract Value load(Value array, Value index);

    abstract void store(Value array, Value index, Expr value);

    Value name(Expr e) {
        Value name = names.get(e);
        return name != null ? name : define(e, compute(e));
    }

    final Value[] names(List<Expr> values) {
        Value[] all = new Value[values.size()];
        for (int k = 0; k < all.length; k++) {
            all[k] = name(values.get(k));
        }
        return all;
    }

    final boolean knows(Expr e) {
        return names.containsKey(e);
    }

    /** Makes the next use of some values load them again. */
    final void forget(Predicate<Expr> which) {
        names.keySet().removeIf(which);
    }

    final Value define(Expr e, Value value) {
        Value name = local(value);
        names.put(e, name);
        return name;
    }

    final Variable local(Value value) {
        return declare(prefix + locals++, value);
    }

    final Variable declare(String name, Value value) {
        Variable variable = new Variable(value.type(), name);
        statements.add(new Statement.Declare(variable, value));
        return variable;
    }

    static IllegalArgumentException unexpanded(Expr e) {
        return new IllegalArgumentException(e.op() + " should have been expanded or loaded");
    }

    /** For a sum with a negation, which term that is; else −1. Such a sum becomes a subtraction. */
    static int subtracted(Expr e) {
        return e.op() != Op.ADD ? -1 : e.arg(0).isNegation() ? 0 : e.arg(1).isNegation() ? 1 : -1;
    }
}
