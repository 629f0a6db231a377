package io.github.kinelane.custom;

import io.github.kinelane.Order;
import io.github.kinelane.compiler.generator.KernelSource;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.custom.Operand.Kind;
import io.github.kinelane.internal.kernel.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A recording for outputs of certain orders, as a formula that takes only what those need. */
final class Specialised {
    private static final int MOST_OPERATIONS = 20_000;

    /** These come before each pass's loop, and cannot be cut. */
    private static final int MOST_SHARED_OPERATIONS = 500;

    private static final int OPERATIONS_A_FUNCTION = 30;

    /** In a graph of its own, so that its bits do not depend on which orders were asked for before. */
    final Formula formula = Formula.in(new Graph());

    /** In the order of the formula's operands. */
    final List<Port> ports = new ArrayList<>();

    private final Recording recording;

    /** There is an order for each of the recording's outputs. */
    Specialised(Recording recording, List<Order> orders) {
        this.recording = recording;
        List<Port> targets = new ArrayList<>();
        List<Integer> lanes = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        for (int k = 0; k < orders.size(); k++) {
            Recording.Output output = recording.outputs.get(k);
            for (int lane = 0; lane < written(output, orders.get(k)); lane++) {
                if (!staysAsItIs(output, lane)) {
                    targets.add(output.port());
                    lanes.add(lane);
                    values.add(output.lanes().get(lane));
                }
            }
        }
        List<Expr> all = Expr.reachable(values);
        checkLimit(values.size(), KernelSource.MOST_STORES, "numbers written for each item");
        checkLimit(operations(all.stream()), MOST_OPERATIONS, "operations");
        checkLimit(
                operations(all.stream().filter(e -> !e.varies())),
                MOST_SHARED_OPERATIONS,
                "operations on shared values alone, which Java could do beforehand");

        List<Expr> shared = formula.uniforms("shared", recording.sharedCount);
        List<Expr> leaves = all.stream()
                .filter(e -> e.op() == Op.INPUT || e.op() == Op.UNIFORM)
                .toList();
        List<Expr> own = leaves.stream()
                .map(leaf -> leaf.op() == Op.UNIFORM
                        ? shared.get(leaf.lane())
                        : formula.input(name(recording.inputs.get(leaf.operand())))
                                .get(leaf.lane()))
                .toList();
        List<Expr> results = Expr.substitute(values, leaves, own);
        for (int k = 0; k < results.size(); k++) {
            formula.output(name(targets.get(k)), lanes.get(k), List.of(results.get(k)));
        }
    }

    private static int written(Recording.Output output, Order order) {
        return output.port().level().compareTo(order) > 0
                ? 0
                : Math.min(output.lanes().size(), output.port().operand().width(order));
    }

    /** Points are written whole, since they may go through a tile. */
    private boolean staysAsItIs(Recording.Output output, int lane) {
        Expr value = output.lanes().get(lane);
        Port target = output.port();
        return target.operand().kind() != Kind.POINTS
                && value.op() == Op.INPUT
                && value.lane() == lane
                && recording.inputs.get(value.operand()).equals(new Port(target.operand(), target.level(), false));
    }

    private String name(Port port) {
        if (!ports.contains(port)) {
            ports.add(port);
        }
        checkLimit(ports.size(), Call.MAX_OPERANDS, "or more inputs and outputs");
        return "port" + ports.indexOf(port);
    }

    private static int operations(Stream<Expr> values) {
        return values.mapToInt(e -> switch (e.op()) {
                    case CONSTANT, INPUT, UNIFORM, NEG -> 0;
                    case SIN, COS, ATAN2, EXP, LOG -> OPERATIONS_A_FUNCTION;
                    default -> 1;
                })
                .sum();
    }

    private static void checkLimit(int count, int limit, String what) {
        if (count > limit) {
            throw new IllegalArgumentException(
                    "the formula is too large: it has " + count + " " + what + ", but the limit is " + limit);
        }
    }
}
