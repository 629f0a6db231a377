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
    private final boolean movesRows;
    private final int shift;
    private final int mask;

    /** The lanes that the pass touches, by operand. */
    private final Map<Integer, TreeSet<Integer>> lanes = new TreeMap<>();

    private final Set<String> declared = new HashSet<>();
    private final List<Statement> steps = new ArrayList<>();

    /** What takes scalar code from the end of one block to the next. */
    private final List<Statement> blockEnds = new ArrayList<>();

    /** A pass that {@code movesRows} is run on one tile at a time if it uses scratch lanes. */
    Addresses(Program program, boolean vector, boolean movesRows) {
        this.movesRows = movesRows;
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
                : ownArray(placement(operand).arrayOf());
    }

    /** The array that the call has for this very operand. */
    Value ownArray(int operand) {
        boolean inBuffer = program.formula.access(operand) == Access.BUFFER_ROWS;
        return new Variable(inBuffer ? Host.buffer(real) : real.type.array(), "a" + operand);
    }

    /** Where any item starts in the operand's {@link #ownArray}. */
    Value start(int operand, Value item, Body prelude) {
        openArray(operand, prelude);
        return start(operand, variable("base", operand), item, stride(operand, prelude));
    }

    private Value start(int operand, Value base, Value item, Value stride) {
        return program.formula.access(operand).inRows()
                ? base.plus(item.apply(Operator.TIMES, stride))
                : inBlocks(base, item, stride);
    }

    /** Where a lane is, of the item that has that start. */
    Value past(Value start, int operand, int lane) {
        return start.plus(lane * (program.formula.access(operand).inRows() ? 1 : real.block) + HotSpot.OFFSET_BIAS);
    }

    private Value stride(int operand, Body prelude) {
        int known = placement(operand).stride();
        if (known < 0 && declared.add("stride" + operand)) {
            prelude.declare("stride" + operand, Host.ofCall(Type.INT, "strides", operand));
        }
        return known < 0 ? variable("stride", operand) : Value.of(known);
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
        return program.formula.access(operand) == Access.COLUMN
                ? Host.ITEM
                : past(variable("at", operand), operand, lane);
    }

    /** Declares all that was touched. */
    void open(Body prelude, Body loop) {
        for (Map.Entry<Integer, TreeSet<Integer>> touched : lanes.entrySet()) {
            int operand = touched.getKey();
            if (operand == SCRATCH) {
                prelude.statements.add(Host.openSpare(real));
                openScratch(prelude, loop);
            } else {
                openArray(placement(operand).arrayOf(), prelude);
                openOperand(operand, prelude, loop);
            }
            if (touched.getValue().size() > 2
                    && array(operand).type() == real.type.array()
                    && (operand == SCRATCH || !vector || program.formula.access(operand) != Access.INTERLEAVED)) {
                HotSpot.mergeBoundsChecks(
                        loop,
                        array(operand),
                        offset(operand, touched.getValue().first()),
                        offset(operand, touched.getValue().last()));
            }
        }
    }

    /** An index that rises with the item lets C2 check its bounds once, before the loop. */
    private void openScratch(Body prelude, Body loop) {
        Value base = Host.SPILLS.field(Type.INT, "base").apply(Operator.MINUS, HotSpot.OFFSET_BIAS);
        Value first = prelude.declare("firstSlot", movesRows ? base.apply(Operator.MINUS, Host.TILE_START) : base);
        loop.declare("slot", first.plus(movesRows ? Host.ITEM : Host.PLACE_IN_LANE));
    }

    private void openArray(int operand, Body prelude) {
        if (declared.add("a" + operand)) {
            prelude.declare(
                    "a" + operand,
                    Host.ofCall(Type.OBJECT, "arrays", operand)
                            .as(ownArray(operand).type()));
            prelude.declare(
                    "base" + operand,
                    Host.ofCall(Type.INT, "bases", operand).apply(Operator.MINUS, HotSpot.OFFSET_BIAS));
        }
    }

    private void openOperand(int operand, Body prelude, Body loop) {
        Access access = program.formula.access(operand);
        Placement placement = placement(operand);
        if (access == Access.COLUMN) {
            return;
        }
        Value stride = stride(operand, prelude);
        Value base = variable("base", placement.arrayOf());
        if (access.isIndexed()) {
            Variable index = variable("index", placement.indicesOf());
            if (declared.add(index.name())) {
                Value indices = prelude.declare(
                        "indices" + placement.indicesOf(),
                        Host.ofCall(Type.INT.array(), "indices", placement.indicesOf()));
                loop.declare(index.name(), indices.at(Host.ITEM));
            }
            loop.declare("at" + operand, start(operand, base, index, stride));
        } else if (access.isGathered()) {
            loop.declare("at" + operand, start(operand, base, Host.ITEM, stride));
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
