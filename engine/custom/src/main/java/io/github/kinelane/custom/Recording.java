package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Order;
import io.github.kinelane.RowPool;
import io.github.kinelane.compiler.graph.Draws;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.compiler.graph.Loop;
import io.github.kinelane.custom.Operand.Kind;
import io.github.kinelane.internal.kernel.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What a definition has read and written. Its names stay here, and the generator sees only numbers. */
final class Recording {
    /**
     * Stops a runaway definition. It counts rates that are never used too, so it is far above the limit on a kernel.
     */
    private static final int MOST_VALUES = 1_000_000;

    /** Of loops within each other, multiplied. Floats count exactly this far. */
    private static final int MOST_STEPS = 1 << 24;

    private static final int MOST_RESULTS = 4096;

    /** The lanes to write or add, of which a pool takes as many as it has, and the lowest order that it may have. */
    record Output(Port port, List<Expr> lanes, Order needs, boolean adds) {}

    /** Values to reduce. While their loop is being defined, they are those of one step. */
    static final class Reduced {
        final Reduction kind;
        List<Expr> values;

        /** Where its results start among all. */
        int first;

        private @Nullable Loop loop;

        Reduced(Reduction kind, List<Expr> values, @Nullable Loop loop) {
            this.kind = kind;
            this.values = values;
            this.loop = loop;
        }
    }

    final Map<String, Operand> operands = new LinkedHashMap<>();

    /** In the order of the operand numbers of their leaves. */
    final List<Port> inputs = new ArrayList<>();

    final List<Output> outputs = new ArrayList<>();
    final Map<String, Reduced> reductions = new LinkedHashMap<>();
    int sharedCount;
    int resultCount;

    private final Graph graph = new Graph(MOST_VALUES);
    private final Formula leaves = Formula.in(graph);
    private final Map<String, Noise> noises = new HashMap<>();
    private @Nullable Loop loop;
    private boolean finished;

    /** The innermost loop whose body is being defined. */
    @Nullable
    Loop loop() {
        if (finished) {
            throw new IllegalStateException("a formula can be used only while Kernels.compile runs its definition");
        }
        return loop;
    }

    Operand declare(String name, Kind kind, int count) {
        loop();
        if ((kind == Kind.ROWS || kind == Kind.TABLE) && (count < 1 || count > RowPool.MAX_WIDTH)) {
            throw new IllegalArgumentException("'" + name + "' has rows of " + count
                    + " numbers, but they must have from 1 to " + RowPool.MAX_WIDTH);
        }
        Operand wanted = new Operand(requireNonNull(name), kind, count, sharedCount);
        Operand known = operands.putIfAbsent(name, wanted);
        if (known != null && (known.kind != kind || known.count != count)) {
            throw new IllegalArgumentException(
                    known + " is used both as " + known.description() + " and as " + wanted.description());
        }
        return known != null ? known : wanted;
    }

    /** The frames of one joint in a pool of joints, which are bound along with that. */
    Operand declareFrames(Operand joints, String joint) {
        Operand frames = declare(joints.name + "/" + joint, Kind.FRAMES, 0);
        joints.jointFrames.put(joint, frames);
        frames.isJointFrames = true;
        return frames;
    }

    /** The lanes of all of an operand's parts. */
    List<Expr> read(Operand operand) {
        List<Expr> lanes = new ArrayList<>();
        for (int part = 0; part < operand.parts(); part++) {
            lanes.addAll(read(operand, part));
        }
        return lanes;
    }

    private List<Expr> read(Operand operand, int part) {
        Port port = operand.port(part, false);
        if (!inputs.contains(port)) {
            inputs.add(port);
        }
        return leaves.input("in" + inputs.indexOf(port)).subList(0, port.width(Order.ACCELERATION));
    }

    List<Expr> shared(String name, Kind kind, int count) {
        if (count < 1 || (!operands.containsKey(name) && count > Call.MAX_UNIFORMS - sharedCount)) {
            throw new IllegalArgumentException(
                    "'" + name + "' has " + count + " shared values, but needs at least one, and a formula may have "
                            + Call.MAX_UNIFORMS + " in all");
        }
        Operand operand = declare(name, kind, count);
        sharedCount = Math.max(sharedCount, operand.first + count);
        return leaves.uniforms("shared" + operand.first, count);
    }

    Noise noise(String name) {
        List<Expr> seed = shared(name, Kind.SEED, 2);
        noises.putIfAbsent(name, new Noise(this, new Draws(graph, seed)));
        return requireNonNull(noises.get(name));
    }

    /** Takes lanes for each of the operand's parts in turn. */
    void write(Operand operand, List<Expr> lanes, Order needs, boolean adds) {
        for (int part = 0; part < operand.parts(); part++) {
            Port port = operand.port(part, true);
            int end = Math.min(lanes.size(), port.firstLane() + port.width(Order.ACCELERATION));
            write(port, lanes.subList(port.firstLane(), end), needs, adds);
        }
    }

    private void write(Port port, List<Expr> lanes, Order needs, boolean adds) {
        Operand operand = port.operand;
        for (Output output : outputs) {
            if (output.port == port) {
                throw new IllegalArgumentException(operand + " is written twice");
            }
        }
        if (loop != null) {
            throw new IllegalArgumentException(
                    operand + " is written inside a loop; return the value in the loop's state, and write that");
        }
        checkOwn(operand.toString(), lanes);
        outputs.add(new Output(port, lanes, needs, adds));
    }

    void checkOwn(String taker, List<Expr> values) {
        for (Expr value : values) {
            if (!leaves.owns(value)) {
                throw new IllegalArgumentException(taker + " is given a value from another formula");
            }
            Loop.checkVisible(value, loop());
        }
    }

    void reduce(String name, Reduction kind, List<Expr> values) {
        Operand operand = declare(name, Kind.RESULT, 0);
        checkOwn(operand.toString(), values);
        long count = resultCount + values.size() * steps();
        if (values.isEmpty() || count > MOST_RESULTS) {
            throw new IllegalArgumentException(operand + " has " + values.size() * steps()
                    + " results, but needs at least one, and a formula may have " + MOST_RESULTS + " in all");
        }
        Reduced reduced = new Reduced(kind, values, loop);
        if (reductions.putIfAbsent(name, reduced) != null) {
            throw new IllegalArgumentException(operand + " is written twice");
        }
        reduced.first = resultCount;
        resultCount = (int) count;
    }

    /** How often the body that is being defined runs. */
    private long steps() {
        long steps = 1;
        for (Loop around = loop; around != null; around = around.outer) {
            steps *= around.count;
        }
        return steps;
    }

    /** Records a loop's body once, and returns the state after its last step. */
    List<Expr> repeat(int count, List<Expr> start, BiFunction<LoopStep, List<Expr>, List<Expr>> body) {
        if (count < 1 || count * steps() > MOST_STEPS) {
            throw new IllegalArgumentException("a loop has " + count + " steps, but needs at least one, and may have "
                    + MOST_STEPS + " with those of the loops around it");
        }
        Loop own = new Loop(graph, count, loop());
        List<Expr> states = new ArrayList<>();
        for (Expr value : start) {
            states.add(own.state(value));
        }
        loop = own;
        List<Expr> next = body.apply(new LoopStep(own), states);
        if (next.size() != states.size()) {
            throw new IllegalArgumentException(
                    "a loop starts with " + states.size() + " numbers, but its body returns " + next.size());
        }
        checkOwn("a loop", next);
        for (int k = 0; k < states.size(); k++) {
            own.advance(states.get(k), next.get(k));
        }
        loop = own.outer;
        unrollReductions(own);
        List<Expr> end = new ArrayList<>();
        for (Expr state : states) {
            end.add(own.end(state));
        }
        return end;
    }

    private void unrollReductions(Loop ended) {
        for (Reduced reduced : reductions.values()) {
            if (reduced.loop == ended) {
                List<Expr> all = new ArrayList<>();
                for (int step = 0; step < ended.count; step++) {
                    for (Expr value : reduced.values) {
                        all.add(ended.at(value, step));
                    }
                }
                reduced.values = all;
                reduced.loop = ended.outer;
            }
        }
    }

    void finish() {
        finished = true;
        if (outputs.isEmpty() && reductions.isEmpty()) {
            throw new IllegalArgumentException("the formula writes nothing");
        }
    }
}
