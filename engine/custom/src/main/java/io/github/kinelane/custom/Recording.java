package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Order;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.custom.Operand.Kind;
import io.github.kinelane.internal.kernel.Call;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a definition has read and written. Its names stay here, and the generator sees only numbers. */
final class Recording {
    /**
     * Stops a runaway definition. It counts rates that are never used too, so it is far above the limit on a kernel.
     */
    private static final int MOST_VALUES = 300_000;

    /** The lanes to write, of which a pool takes as many as it has, and the lowest order that it may have. */
    record Output(Port port, List<Expr> lanes, Order needs) {}

    final Map<String, Operand> operands = new LinkedHashMap<>();

    /** In the order of the operand numbers of their leaves. */
    final List<Port> inputs = new ArrayList<>();

    final List<Output> outputs = new ArrayList<>();
    int sharedCount;
    private final Formula leaves = Formula.in(new Graph(MOST_VALUES));
    private boolean finished;

    Operand declare(String name, Kind kind, int count) {
        if (finished) {
            throw new IllegalStateException("a formula can be used only while Kernels.compile runs its definition");
        }
        Operand wanted = new Operand(requireNonNull(name), kind, count, sharedCount);
        Operand known = operands.putIfAbsent(name, wanted);
        if (known != null && (known.kind() != kind || known.count() != count)) {
            throw new IllegalArgumentException(
                    known + " is used both as " + known.description() + " and as " + wanted.description());
        }
        if (kind == Kind.JOINTS && count > Formula.LANES) {
            throw new IllegalArgumentException(wanted + " has " + count + " joints, but the limit is " + Formula.LANES);
        }
        return known != null ? known : wanted;
    }

    List<Expr> read(Operand operand, Order level) {
        Port port = new Port(operand, level, false);
        if (!inputs.contains(port)) {
            inputs.add(port);
        }
        return leaves.input("in" + inputs.indexOf(port)).subList(0, operand.width(Order.ACCELERATION));
    }

    List<Expr> shared(String name, int count) {
        if (count < 1 || (!operands.containsKey(name) && count > Call.MAX_UNIFORMS - sharedCount)) {
            throw new IllegalArgumentException(
                    "'" + name + "' has " + count + " shared values, but needs at least one, and a formula may have "
                            + Call.MAX_UNIFORMS + " in all");
        }
        Operand operand = declare(name, Kind.SHARED, count);
        sharedCount = Math.max(sharedCount, operand.first() + count);
        return leaves.uniforms("shared" + operand.first(), count);
    }

    void write(Operand operand, Order level, List<Expr> lanes, Order needs) {
        Port port = new Port(operand, level, true);
        if (outputs.stream().anyMatch(output -> output.port.equals(port))) {
            throw new IllegalArgumentException(operand + " is written twice");
        }
        if (!lanes.stream().allMatch(leaves::owns)) {
            throw new IllegalArgumentException(operand + " is given a value from another formula");
        }
        outputs.add(new Output(port, lanes, needs));
    }

    void finish() {
        finished = true;
        if (outputs.isEmpty()) {
            throw new IllegalArgumentException("the formula writes nothing");
        }
    }
}
