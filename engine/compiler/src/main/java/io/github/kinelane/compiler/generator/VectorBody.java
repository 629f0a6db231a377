package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Instruction;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Code over Vector API values. It has no helper calls, since vectors that cross a call are boxed. */
final class VectorBody extends Body {
    private final VectorApi api;
    private final Body invariants;
    private final boolean tabled;
    private final @Nullable Body apart;
    private final Map<Expr, Value> shared = new HashMap<>();
    private final Map<List<Object>, Value> masks = new HashMap<>();

    /**
     * If {@code tabled}, all but a few shared values are read from memory instead of taking up registers. With
     * {@code apart}, they are computed there.
     */
    VectorBody(Real real, Body invariants, boolean tabled, @Nullable Body apart) {
        super(real, "v");
        api = VectorApi.of(real);
        this.invariants = invariants;
        this.tabled = tabled;
        this.apart = apart;
    }

    @Override
    Value compute(Expr e) {
        if (!e.varies()) {
            if (!shared.containsKey(e)) {
                shared.put(e, share(e));
            }
            return api.broadcast(requireNonNull(shared.get(e)));
        }
        Instruction instruction = e.op().instruction;
        if (instruction instanceof Instruction.Infix infix && infix.operator().compares()) {
            Value mask = mask(e, infix.lanewise());
            Value yes = name(e.arg(2));
            return api.blend(name(e.arg(3)), yes, mask);
        } else if (e.op() == Op.MUL && e.arg(1).is(2)) {
            return api.lanewise("ADD", name(e.arg(0)), name(e.arg(0)));
        }
        Value[] x = names(Program.reads(e));
        if (instruction instanceof Instruction.Infix infix) {
            return api.lanewise(subtracted(e) < 0 ? infix.lanewise() : "SUB", x);
        } else if (instruction instanceof Instruction.OfMath math) {
            return api.lanewise(math.lanewise(), x);
        } else if (instruction instanceof Instruction.Negation) {
            return api.lanewise("NEG", x);
        } else if (instruction instanceof Instruction.ExponentShift shift) {
            VectorApi bits = VectorApi.ofBits(real);
            Value moved = bits.shift(api.view(x[0], bits), shift.toExponent(), real.significandBits - 1);
            return bits.view(
                    shift.toExponent()
                            ? moved
                            : bits.lanewise("OR", moved, bits.broadcast(real.bitsOf(real.wholeUnit()))),
                    api);
        } else if (instruction instanceof Instruction.Limited limited) {
            return x[limited.argument()];
        }
        throw unexpanded(e);
    }

    private Value share(Expr e) {
        Value table = Host.table(real);
        Value slot = Value.of(shared.size());
        if (apart != null && e.op() != Op.CONSTANT) {
            apart.store(table, slot, e);
            return table.at(slot);
        }
        if (!tabled || shared.size() < HotSpot.SPARE_REGISTERS) {
            return e.op() == Op.CONSTANT ? invariants.name(e) : HotSpot.passAsBits(invariants, invariants.name(e));
        }
        invariants.store(table, slot, e);
        return table.at(slot);
    }

    /** Choices that compare the same two values share their mask. */
    private Value mask(Expr choice, String comparison) {
        List<Object> key = List.of(comparison, choice.arg(0), choice.arg(1));
        Value mask = masks.get(key);
        if (mask == null) {
            mask = local(api.compare(name(choice.arg(0)), comparison, name(choice.arg(1))));
            masks.put(key, mask);
        }
        return mask;
    }

    @Override
    Value load(Value array, Value index) {
        return api.load(array, index);
    }

    @Override
    void store(Value array, Value index, Expr value) {
        Value name = name(value);
        statements.add(api.store(name, array, index));
    }
}
