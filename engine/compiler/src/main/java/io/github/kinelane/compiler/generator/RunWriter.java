package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Operator;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes the vector code of a gather whose indices come in runs and repeats. A run of neighbours in a pool's block
 * takes one load a lane, and a repeat one broadcast. Each store is a whole vector: what it writes past the end of its
 * run, the next one overwrites.
 */
final class RunWriter {
    private final Staging staging;
    private final PassPlan plan;
    private final Real real;
    private final VectorApi api;
    private final Addresses addresses;
    private final Body prelude;
    private final Body loop;

    private RunWriter(Staging staging, PassPlan plan) {
        this.staging = staging;
        this.plan = plan;
        real = staging.program.real;
        api = VectorApi.of(real);
        addresses = new Addresses(staging.program, true, true);
        prelude = new ScalarBody(real, Dialect.VECTOR, "u", null, staging);
        loop = new VectorBody(real, prelude, false, null);
    }

    static Members members(Staging staging, PassPlan plan) {
        Members members = new Members();
        List<Statement> body = HotSpot.openVectorClass(members, staging.program.real);
        body.addAll(new RunWriter(staging, plan).write());
        members.add(Host.run(body));
        return members;
    }

    private List<Statement> write() {
        int first = plan.held().get(0).operand();
        for (Expr input : plan.held()) {
            addresses.touch(Addresses.SCRATCH, staging.laneNumber(input));
        }
        addresses.open(prelude, loop);
        Value index = loop.local(
                prelude.local(Host.ofCall(Type.INT.array(), "indices", first)).at(Host.ITEM));
        Value span = loop.local(
                prelude.local(Host.ofCall(Type.INT.array(), "spans", first)).at(Host.ITEM));

        List<Statement> repeat = new ArrayList<>();
        List<Statement> run = new ArrayList<>();
        Map<Integer, Value> starts = new HashMap<>();
        for (Expr input : plan.held()) {
            int operand = input.operand();
            if (!starts.containsKey(operand)) {
                starts.put(operand, loop.local(addresses.start(operand, index, prelude)));
            }
            Value array = addresses.ownArray(operand);
            Value at = addresses.past(requireNonNull(starts.get(operand)), operand, input.lane());
            repeat.add(store(api.broadcast(array.at(at)), input));
            run.add(store(api.load(array, at), input));
        }
        repeat.add(advance(Host.math("max", new Value.Negation(span), Value.of(1))));
        run.add(advance(Host.math(
                "min", span, Value.of(real.block).apply(Operator.MINUS, index.apply(Operator.AND, real.block - 1)))));

        if (staging.program.formula.access(first).inRows()) {
            loop.statements.addAll(repeat);
        } else {
            loop.statements.add(new Statement.Guarded(span.apply(Operator.LESS, 0), false, repeat));
            loop.statements.add(new Statement.Guarded(span.apply(Operator.AT_LEAST, 0), false, run));
        }
        prelude.declare(Host.ITEM.name(), Host.FROM);
        prelude.statements.add(Host.loop(loop.statements));
        return prelude.statements;
    }

    private Statement store(Value vector, Expr input) {
        return api.store(
                vector,
                addresses.array(Addresses.SCRATCH),
                addresses.index(Addresses.SCRATCH, staging.laneNumber(input)));
    }

    private static Statement advance(Value items) {
        return Statement.increase(Host.ITEM, Host.math("min", items, VectorApi.LENGTH));
    }
}
