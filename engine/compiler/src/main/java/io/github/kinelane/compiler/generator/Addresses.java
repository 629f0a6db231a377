package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.code.Operator;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.code.Value.Variable;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Placement;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The code by which a pass finds an item's numbers, in its operands and in scratch lanes. */
final class Addresses {
    /** Stands for the scratch memory where an operand is asked for. */
    static final int SCRATCH = -1;

    private final Program program;
    private final Real real;
    private final boolean vector;
    private final int shift;
    private final int mask;

    /** The lanes that the pass touches, by operand. */
    private final Map<Integer, TreeSet<Integer>> lanes = new TreeMap<>();

    private final Set<String> declared = new HashSet<>();
    private final List<Statement> steps = new ArrayList<>();

    /** What takes scalar code from the end of one block to the next. */
    private final List<Statement> blockEnds = new ArrayList<>();

    Addresses(Program program, boolean vector) {
        this.program = program;
        this.vector = vector;
        real = program.real;
        shift = Integer.numberOfTrailingZeros(real.block);
        mask = real.block - 1;
    }

    void touch(int operand, int lane) {
        if (!lanes.containsKey(leader(operand))) {
            lanes.put(leader(operand), new TreeSet<>());
        }
        requireNonNull(lanes.get(leader(operand))).add(lane + placement(operand).firstLane());
    }

    private Placement placement(int operand) {
        return program.formula.placement(operand);
    }

    /** The first operand whose items are the same ones. */
    private int leader(int operand) {
        int leader = Math.min(0, operand);
        while (placement(leader).arrayOf() != placement(operand).arrayOf()
                || placement(leader).indicesOf() != placement(operand).indicesOf()) {
            leader++;
        }
        return leader;
    }

    Value array(int operand) {
        return operand == SCRATCH
                ? Host.spare(real)
                : new Variable(real.type.array(), "a" + placement(operand).arrayOf());
    }

    Value index(int operand, int lane) {
        return offset(leader(operand), lane + placement(operand).firstLane());
    }

    private static Variable variable(String name, int operand) {
        return new Variable(Type.INT, name + operand);
    }

    private Value offset(int operand, int lane) {
        if (operand == SCRATCH) {
            return new Variable(Type.INT, "slot")
                    .plus(Value.of(lane).apply(Operator.TIMES, Host.SPILL_PITCH).plus(HotSpot.OFFSET_BIAS));
        }
        Access access = program.formula.access(operand);
        int pitch = access == Access.INTERLEAVED || access == Access.INDEXED_ROWS ? 1 : real.block;
        return variable("at", operand).plus(lane * pitch + HotSpot.OFFSET_BIAS);
    }

    /** Declares all that was touched. */
    void open(Body prelude, Body loop) {
        for (Map.Entry<Integer, TreeSet<Integer>> touched : lanes.entrySet()) {
            int operand = touched.getKey();
            if (operand == SCRATCH) {
                prelude.statements.add(Host.openSpare(real));
                Value first = prelude.declare(
                        "firstSlot", Host.SPILLS.field(Type.INT, "base").apply(Operator.MINUS, HotSpot.OFFSET_BIAS));
                loop.declare("slot", first.plus(Host.PLACE_IN_LANE));
            } else {
                openArray(placement(operand).arrayOf(), prelude);
                openOperand(operand, prelude, loop);
            }
            if (touched.getValue().size() > 2
                    && (operand == SCRATCH || !vector || program.formula.access(operand) != Access.INTERLEAVED)) {
                HotSpot.mergeBoundsChecks(
                        loop,
                        array(operand),
                        offset(operand, touched.getValue().first()),
                        offset(operand, touched.getValue().last()));
            }
        }
    }

    private static Value ofCall(Type type, String field, int operand) {
        return Host.CALL.field(type.array(), field).at(operand);
    }

    private void openArray(int operand, Body prelude) {
        if (declared.add("a" + operand)) {
            prelude.declare(
                    "a" + operand, ofCall(Type.OBJECT, "arrays", operand).as(real.type.array()));
            prelude.declare(
                    "base" + operand, ofCall(Type.INT, "bases", operand).apply(Operator.MINUS, HotSpot.OFFSET_BIAS));
        }
    }

    private void openOperand(int operand, Body prelude, Body loop) {
        Access access = program.formula.access(operand);
        Placement placement = placement(operand);
        Value stride = prelude.declare(
                "stride" + operand,
                placement.stride() < 0 ? ofCall(Type.INT, "strides", operand) : Value.of(placement.stride()));
        Value base = variable("base", placement.arrayOf());
        if (access.isIndexed()) {
            Variable index = variable("index", placement.indicesOf());
            if (declared.add(index.name())) {
                Value indices = prelude.declare(
                        "indices" + placement.indicesOf(), ofCall(Type.INT.array(), "indices", placement.indicesOf()));
                loop.declare(index.name(), indices.at(Host.ITEM));
            }
            loop.declare(
                    "at" + operand,
                    access == Access.INDEXED
                            ? inBlocks(base, index, stride)
                            : base.plus(index.apply(Operator.TIMES, stride)));
        } else if (access == Access.INTERLEAVED) {
            Value at =
                    prelude.declare("at" + operand, base.plus(Host.FROM.apply(Operator.TIMES, program.width(operand))));
            steps.add(Statement.increase(
                    at,
                    vector
                            ? length().apply(Operator.TIMES, program.width(operand))
                            : Value.of(program.width(operand))));
        } else {
            Value at = prelude.declare("at" + operand, inBlocks(base, Host.FROM, stride));
            Value leap = stride.apply(Operator.MINUS, real.block);
            if (vector) {
                Value endsBlock =
                        Host.ITEM.apply(Operator.AND, mask).plus(length()).apply(Operator.RIGHT, shift);
                steps.add(Statement.increase(
                        at,
                        new Value.Choice(
                                length().apply(Operator.EQUAL, real.block),
                                stride,
                                length().plus(endsBlock.apply(Operator.TIMES, leap)))));
            } else {
                steps.add(Statement.increase(at, length()));
                blockEnds.add(Statement.increase(at, leap));
            }
        }
    }

    private Value length() {
        return vector ? VectorApi.LENGTH : Value.of(1);
    }

    private Value inBlocks(Value base, Value item, Value stride) {
        return base.plus(item.apply(Operator.RIGHT, shift).apply(Operator.TIMES, stride))
                .plus(item.apply(Operator.AND, mask));
    }

    /** The statements that step to the next item or vector. */
    List<Statement> step() {
        List<Statement> all = new ArrayList<>();
        if (!blockEnds.isEmpty()) {
            all.add(new Statement.Guarded(
                    Host.ITEM.apply(Operator.AND, mask).apply(Operator.EQUAL, mask), false, blockEnds));
        }
        all.addAll(steps);
        all.add(Statement.increase(Host.ITEM, length()));
        return all;
    }
}
