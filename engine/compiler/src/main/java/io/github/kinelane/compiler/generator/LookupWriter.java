package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Operator;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.List;

/** Writes a pass that copies, for each item, numbers from the table rows that it names to scratch lanes. */
final class LookupWriter {
    private final Staging staging;
    private final Real real;
    private final Addresses addresses;
    private final Body prelude;
    private final Body loop;

    private LookupWriter(Staging staging) {
        this.staging = staging;
        real = staging.program.real;
        addresses = new Addresses(staging.program, false, true);
        prelude = new ScalarBody(real, Dialect.UNFUSED, "u", null, staging);
        loop = new ScalarBody(real, Dialect.UNFUSED, "v", prelude, staging);
    }

    /** What the look-ups of one row of one table have in common. */
    static Object row(Expr lookup) {
        return List.of(lookup.op(), lookup.arg(0), lookup.arg(1).operand());
    }

    static Members members(Staging staging, PassPlan plan) {
        Members members = new Members();
        members.add(Host.run(new LookupWriter(staging).write(plan.own())));
        return members;
    }

    private List<Statement> write(List<Expr> lookups) {
        for (Expr lookup : lookups) {
            addresses.touch(Addresses.SCRATCH, staging.laneNumber(lookup));
            addresses.touch(Addresses.SCRATCH, staging.laneNumber(lookup.arg(0)));
        }
        addresses.open(prelude, loop);
        int first = 0;
        for (int end = 1; end <= lookups.size(); end++) {
            if (end == lookups.size() || !row(lookups.get(end)).equals(row(lookups.get(first)))) {
                copyRow(lookups.subList(first, end));
                first = end;
            }
        }
        prelude.declare(Host.ITEM.name(), Host.FROM);
        loop.statements.addAll(addresses.step());
        prelude.statements.add(Host.loop(loop.statements));
        return prelude.statements;
    }

    /** Truncating differs from the floor only below zero, where both are clamped. An index that is NaN gives NaN. */
    private void copyRow(List<Expr> lookups) {
        int table = lookups.get(0).arg(1).operand();
        Value index = loop.local(scratch(lookups.get(0).arg(0)));
        Value last = prelude.local(Host.ofCall(Type.INT, "lastRows", table));
        Value row = loop.local(Host.math("min", Host.math("max", index.as(Type.INT), Value.of(0)), last));
        Value at = start(lookups, row);
        Value array = addresses.array(table);
        boolean interpolates = lookups.get(0).op() == Op.INTERPOLATION;
        Value next = interpolates ? start(lookups, Host.math("min", row.plus(1), last)) : at;
        Value fraction = interpolates ? fraction(index, row) : index;
        List<Statement> invalid = new ArrayList<>();
        for (Expr lookup : lookups) {
            int lane = lookup.arg(1).lane();
            Value number = loop.local(array.at(addresses.past(at, table, lane)));
            if (interpolates) {
                Value rise = array.at(addresses.past(next, table, lane)).apply(Operator.MINUS, number);
                number = number.plus(rise.apply(Operator.TIMES, fraction));
            }
            loop.statements.add(new Statement.Assign(scratch(lookup), number));
            invalid.add(new Statement.Assign(scratch(lookup), index));
        }
        if (!interpolates) {
            loop.statements.add(new Statement.Guarded(index.apply(Operator.UNEQUAL, index), false, invalid));
        }
    }

    /** Where a row starts, with the bounds of all its look-ups checked at once. */
    private Value start(List<Expr> lookups, Value row) {
        int table = lookups.get(0).arg(1).operand();
        Value at = loop.local(addresses.start(table, loop.local(row), prelude));
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        for (Expr lookup : lookups) {
            least = Math.min(least, lookup.arg(1).lane());
            greatest = Math.max(greatest, lookup.arg(1).lane());
        }
        if (lookups.size() > 2) {
            HotSpot.mergeBoundsChecks(
                    loop,
                    addresses.array(table),
                    addresses.past(at, table, least),
                    addresses.past(at, table, greatest));
        }
        return at;
    }

    /** It is zero outside the table, and NaN for an index that is. */
    private Value fraction(Value index, Value row) {
        Value past = loop.local(index.apply(Operator.MINUS, row.as(real.type)));
        Value zero = real.literal(0);
        Value notAbove = new Value.Choice(real.literal(1).apply(Operator.LESS, past), zero, past);
        return loop.local(new Value.Choice(past.apply(Operator.LESS, zero), zero, notAbove));
    }

    private Value scratch(Expr e) {
        return addresses.array(Addresses.SCRATCH).at(addresses.index(Addresses.SCRATCH, staging.laneNumber(e)));
    }
}
