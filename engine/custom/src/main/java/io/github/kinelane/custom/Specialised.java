package io.github.kinelane.custom;

import io.github.kinelane.Order;
import io.github.kinelane.compiler.generator.KernelSource;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.custom.Operand.Kind;
import io.github.kinelane.custom.Recording.Output;
import io.github.kinelane.internal.kernel.Call;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The part of a recording that outputs of certain orders need. */
final class Specialised {
    private static final int MOST_OPERATIONS = 100_000;

    /** These come before each pass's loop, and cannot be cut. */
    private static final int MOST_SHARED_OPERATIONS = 500;

    private static final int OPERATIONS_A_FUNCTION = 30;

    /** One number that is written for each item. */
    record Written(Output output, int lane) {
        Expr value() {
            return output.lanes().get(lane);
        }
    }

    final Recording recording;
    final List<Written> written = new ArrayList<>();

    /** The inputs and the shared numbers that are read. */
    final List<Expr> leaves = new ArrayList<>();

    /** For each port that is used, a bit for each of its lanes that is. */
    final Map<Port, Long> laneBits = new LinkedHashMap<>();

    /** There is an order for each of the recording's outputs. */
    Specialised(Recording recording, List<Order> orders) {
        this.recording = recording;
        List<Expr> values = new ArrayList<>();
        for (int k = 0; k < orders.size(); k++) {
            Output output = recording.outputs.get(k);
            for (int lane = 0; lane < width(output, orders.get(k)); lane++) {
                if (!staysAsItIs(output, lane)) {
                    written.add(new Written(output, lane));
                    values.add(output.lanes().get(lane));
                    use(output.port(), lane);
                }
            }
        }
        checkLimit(values.size(), KernelSource.MOST_STORES, "numbers written for each item");
        for (Recording.Reduced reduced : recording.reductions.values()) {
            values.addAll(reduced.values);
        }
        survey(Expr.reachable(values));
    }

    private void survey(List<Expr> all) {
        int operations = 0;
        int shared = 0;
        for (Expr e : all) {
            operations += operations(e);
            shared += e.varies() ? 0 : operations(e);
            if (e.op() == Op.INPUT || e.op() == Op.UNIFORM) {
                leaves.add(e);
            }
            if (e.op() == Op.INPUT) {
                use(recording.inputs.get(e.operand()), e.lane());
            }
        }
        checkLimit(operations, MOST_OPERATIONS, "operations");
        checkLimit(shared, MOST_SHARED_OPERATIONS, "operations on shared values alone, which Java could do beforehand");
        checkLimit(laneBits.size(), Call.MAX_OPERANDS, "inputs and outputs");
    }

    private void use(Port port, int lane) {
        laneBits.put(port, laneBits.getOrDefault(port, 0L) | 1L << lane);
    }

    /** The lanes of an output that a pool of some order takes. */
    static int width(Output output, Order order) {
        return Math.min(output.lanes().size(), output.port().width(order));
    }

    /** Points are written whole, since they may go through a tile. */
    private boolean staysAsItIs(Output output, int lane) {
        Expr value = output.lanes().get(lane);
        Port target = output.port();
        return target.operand.kind != Kind.POINTS
                && !output.adds()
                && value.op() == Op.INPUT
                && value.lane() == lane
                && recording.inputs.get(value.operand()) == target.reading();
    }

    private static int operations(Expr e) {
        if (e.args().isEmpty() || e.isNegation() || e.op().isStructure()) {
            return 0;
        }
        return e.op().instruction == null && e.op() != Op.VANISHING ? OPERATIONS_A_FUNCTION : 1;
    }

    static void checkLimit(int count, int limit, String what) {
        if (count > limit) {
            throw new IllegalArgumentException(
                    "the formula is too large: it has " + count + " " + what + ", but the limit is " + limit);
        }
    }
}
