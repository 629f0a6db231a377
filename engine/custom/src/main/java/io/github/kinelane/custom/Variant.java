package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.generator.KernelSource;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Placement;
import io.github.kinelane.compiler.graph.Transplant;
import io.github.kinelane.custom.Specialised.Written;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Kernel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A recording's kernel for one shape of binding. */
final class Variant {
    /** Some 8 MB for each thread. */
    private static final int MOST_LANES = 16_384;

    /** In the order of the kernel's operands. */
    final List<Port> ports = new ArrayList<>();

    final Kernel kernel;
    final Reducer reducer;

    /** About how many it does for each item. */
    final long operations;

    /** A graph of its own, so that the bits do not depend on which variants were asked for before. */
    private final Graph graph = new Graph();

    private final Formula formula = Formula.in(graph);
    private final Map<Port, Layout> layouts;

    /** With {@code overlaps}, an output lies across other lanes of an input. */
    Variant(Specialised specialised, boolean floats, Map<Port, Layout> layouts, boolean overlaps) {
        this.layouts = layouts;
        Recording recording = specialised.recording;
        Transplant copy = new Transplant(graph);
        List<Expr> shared = formula.uniforms("shared", recording.sharedCount);
        for (Expr leaf : specialised.leaves) {
            List<Expr> own = leaf.op() == Op.UNIFORM ? shared : input(recording.inputs.get(leaf.operand()));
            copy.replace(leaf, own.get(leaf.lane()));
        }
        for (Written written : specialised.written) {
            store(written, copy.of(written.value()));
        }
        List<Reduction> kinds = new ArrayList<>();
        for (Recording.Reduced reduced : recording.reductions.values()) {
            kinds.addAll(Collections.nCopies(reduced.values.size(), reduced.kind));
            for (Expr value : reduced.values) {
                formula.reduce(copy.of(value));
            }
        }
        if (overlaps) {
            formula.allowOverlap();
        }
        for (int k = 0; k < ports.size(); k++) {
            if (layouts.containsKey(ports.get(k))) {
                formula.place(k, placement(k));
            } else if (isInPlace(ports.get(k))) {
                formula.inPlace(name(ports.get(k).reading()), name(ports.get(k)));
            }
        }
        KernelSource source = new KernelSource(formula, floats);
        Specialised.checkLimit(source.spillLanes(), MOST_LANES, "numbers to keep for each item at once");
        AssembledCode code = new AssembledCode(
                source,
                new AssembledCode.Outline(name(recording), floats, recording.sharedCount, formula.outputBits(), kinds));
        reducer = code.reducer;
        operations = Math.max(1, code.operations(source.stages()));
        kernel = code.kernel();
    }

    /** A formula has no name of its own, so warnings know it by its first result's. */
    private static String name(Recording recording) {
        List<String> results = new ArrayList<>();
        for (Recording.Output output : recording.outputs) {
            results.add(output.port().operand.name);
        }
        results.addAll(recording.reductions.keySet());
        return results.isEmpty()
                ? "a formula"
                : "the formula that writes '".concat(results.get(0)).concat("'");
    }

    /** Whether an output is read too. Points are left out, since each way may have a tile of its own. */
    private boolean isInPlace(Port port) {
        return port.written && port.operand.kind != Operand.Kind.POINTS && ports.contains(port.reading());
    }

    private Placement placement(int operand) {
        Layout own = requireNonNull(layouts.get(ports.get(operand)));
        int indicesOf = operand;
        int arrayOf = operand;
        int firstLane = 0;
        for (int k = operand - 1; k >= 0; k--) {
            Layout other = layouts.get(ports.get(k));
            indicesOf = other != null && other.indices == own.indices ? k : indicesOf;
            if (other != null && other.rows == own.rows) {
                arrayOf = k;
                firstLane = own.firstLane - other.firstLane;
            }
        }
        return new Placement(indicesOf, arrayOf, firstLane, own.stride, own.inRuns);
    }

    private Access access(Port port) {
        Layout layout = layouts.get(port);
        return layout == null ? Access.LANES : layout.access;
    }

    private List<Expr> input(Port port) {
        return formula.input(name(port), access(port));
    }

    private void store(Written written, Expr value) {
        Port port = written.output().port();
        boolean adds = written.output().adds();
        if (adds && access(port).isIndexed()) {
            formula.add(name(port), access(port), written.lane(), List.of(value));
            return;
        }
        Expr stored = adds ? input(port.reading()).get(written.lane()).plusInOrder(value) : value;
        formula.declareOutput(name(port), access(port));
        formula.output(name(port), written.lane(), List.of(stored));
    }

    private String name(Port port) {
        if (!ports.contains(port)) {
            ports.add(port);
        }
        Specialised.checkLimit(ports.size(), Call.MAX_OPERANDS, "or more inputs and outputs");
        return "port" + ports.indexOf(port);
    }
}
