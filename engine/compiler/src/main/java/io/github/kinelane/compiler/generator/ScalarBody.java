package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.code.Method;
import io.github.kinelane.compiler.code.Operator;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Instruction;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import org.jspecify.annotations.Nullable;

/** Code over primitive values. */
final class ScalarBody extends Body {
    private final Dialect dialect;
    private final @Nullable Body invariants;
    private final @Nullable Staging staging;

    /** With {@code invariants}, values that all items share are computed there instead. */
    ScalarBody(Real real, Dialect dialect, String prefix, @Nullable Body invariants, @Nullable Staging staging) {
        super(real, prefix);
        this.staging = staging;
        this.dialect = dialect;
        this.invariants = invariants;
    }

    @Override
    Value name(Expr e) {
        return e.op() == Op.CONSTANT
                ? real.literal(e.value())
                : invariants != null && !e.varies() ? invariants.name(e) : super.name(e);
    }

    @Override
    Value compute(Expr e) {
        if (e.isSharedLeaf()) {
            return Host.UNIFORMS.at(requireNonNull(staging).place(e)).as(real.type);
        }
        Instruction instruction = e.op().instruction;
        Value[] x = names(Program.reads(e));
        if (instruction instanceof Instruction.Infix infix) {
            Value result = x[0].apply(subtracted(e) < 0 ? infix.operator() : Operator.MINUS, x[1]);
            return infix.operator().compares() ? new Value.Choice(result, x[2], x[3]) : result;
        } else if (e.op() == Op.FMA && dialect == Dialect.UNFUSED) {
            return x[0].apply(Operator.TIMES, x[1]).plus(x[2]);
        } else if (instruction instanceof Instruction.OfMath math) {
            for (int k = 0; k < x.length && !math.takesFloats(); k++) {
                x[k] = x[k].as(Type.DOUBLE);
            }
            return Host.math(math.method(), x).as(real.type);
        } else if (instruction instanceof Instruction.Negation) {
            return new Value.Negation(x[0]);
        } else if (instruction instanceof Instruction.ExponentShift shift) {
            Value bits = Host.toBits(real, x[0])
                    .apply(shift.toExponent() ? Operator.LEFT : Operator.UNSIGNED_RIGHT, real.significandBits - 1);
            return Host.fromBits(
                    real, shift.toExponent() ? bits : bits.apply(Operator.OR, real.bitsOf(real.wholeUnit())));
        } else if (instruction instanceof Instruction.Limited limited) {
            Value size = e.op() == Op.TAME ? Host.math("abs", x[0]) : x[0];
            return new Value.Choice(
                    size.apply(Operator.LESS, real.literal(e.op().limit(real))),
                    x[limited.argument()],
                    Host.call(Host.type("HugeAngles"), Type.DOUBLE, limited.fallback(), x[0].as(Type.DOUBLE))
                            .as(real.type));
        }
        throw unexpanded(e);
    }

    @Override
    Value load(Value array, Value index) {
        return array.at(index);
    }

    @Override
    void store(Value array, Value index, Expr value) {
        Value name = name(value);
        Type buffer = Host.buffer(real);
        statements.add(
                array.type() == buffer
                        ? new Statement.Evaluate(
                                new Method(Method.Kind.VIRTUAL, buffer, buffer, "put", Type.INT, real.type)
                                        .call(array, index, name))
                        : new Statement.Assign(array.at(index), name));
    }
}
