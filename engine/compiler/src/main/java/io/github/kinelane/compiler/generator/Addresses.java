package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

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

/** The source by which a pass finds an item's numbers, in its operands and in scratch lanes. */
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
    private final StringBuilder steps = new StringBuilder();

    /** What takes scalar code from the end of one block to the next. */
    private final StringBuilder blockEnds = new StringBuilder();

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

    String array(int operand) {
        return operand == SCRATCH ? "spare" : "a" + placement(operand).arrayOf();
    }

    String index(int operand, int lane) {
        return offset(leader(operand), lane + placement(operand).firstLane());
    }

    private String offset(int operand, int lane) {
        if (operand == SCRATCH) {
            return "slot + (" + lane + " * SPILL_PITCH + " + HotSpot.OFFSET_BIAS + ")";
        }
        Access access = program.formula.access(operand);
        int pitch = access == Access.INTERLEAVED || access == Access.INDEXED_ROWS ? 1 : real.block;
        return "at" + operand + " + " + (lane * pitch + HotSpot.OFFSET_BIAS);
    }

    /** Declares all that was touched. */
    void open(Body prelude, Body loop) {
        String type = real.primitive + "[]";
        for (Map.Entry<Integer, TreeSet<Integer>> touched : lanes.entrySet()) {
            int operand = touched.getKey();
            if (operand == SCRATCH) {
                prelude.line(type + " spare = (" + type + ") scratch.spills.array;");
                prelude.line("int firstSlot = scratch.spills.base - " + HotSpot.OFFSET_BIAS + ";");
                loop.line("int slot = firstSlot + (i & (SPILL_ITEMS - 1));");
            } else {
                openArray(placement(operand).arrayOf(), prelude);
                openOperand(operand, prelude, loop);
            }
            if (operand == SCRATCH || !vector || program.formula.access(operand) != Access.INTERLEAVED) {
                List<String> indices = new ArrayList<>();
                for (int lane : touched.getValue()) {
                    indices.add(offset(operand, lane));
                }
                HotSpot.mergeBoundsChecks(loop, array(operand), indices);
            }
        }
    }

    private void openArray(int operand, Body prelude) {
        if (declared.add("a" + operand)) {
            String type = real.primitive + "[]";
            prelude.line(about(operand, type + " a# = (" + type + ") call.arrays[#];"));
            prelude.line(about(operand, "int base# = call.bases[#] - " + HotSpot.OFFSET_BIAS + ";"));
        }
    }

    private void openOperand(int operand, Body prelude, Body loop) {
        Access access = program.formula.access(operand);
        Placement placement = placement(operand);
        String stride = placement.stride() < 0 ? "call.strides[#]" : Integer.toString(placement.stride());
        prelude.line(about(operand, "int stride# = " + stride + ";"));
        if (access.isIndexed()) {
            String index = "index" + placement.indicesOf();
            if (declared.add(index)) {
                prelude.line(about(placement.indicesOf(), "int[] indices# = call.indices[#];"));
                loop.line(about(placement.indicesOf(), "int index# = indices#[i];"));
            }
            String offset = access == Access.INDEXED ? inBlocks(index) : index + " * stride#";
            loop.line(about(operand, "int at# = base" + placement.arrayOf() + " + " + offset + ";"));
        } else if (access == Access.INTERLEAVED) {
            prelude.line(about(operand, "int at# = base# + from * " + program.width(operand) + ";"));
            steps.append(about(operand, "at# += " + program.width(operand) + " * LENGTH;\n"));
        } else {
            prelude.line(about(operand, "int at# = base# + " + inBlocks("from") + ";"));
            String leap = "(stride# - " + real.block + ")";
            if (vector) {
                steps.append(about(
                        operand,
                        "at# += LENGTH == " + real.block + " ? stride# : LENGTH + ((i & " + mask + ") + LENGTH >> "
                                + shift + ") * " + leap + ";\n"));
            } else {
                steps.append(about(operand, "at# += 1;\n"));
                blockEnds.append(about(operand, "at# += " + leap + "; "));
            }
        }
    }

    private String inBlocks(String item) {
        return "(" + item + " >> " + shift + ") * stride# + (" + item + " & " + mask + ")";
    }

    private static String about(int operand, String template) {
        return template.replace("#", Integer.toString(operand));
    }

    /** The source that steps to the next item or vector. */
    String step() {
        return (blockEnds.isEmpty() ? "" : "if ((i & " + mask + ") == " + mask + ") { " + blockEnds + "}\n")
                + steps
                + "i += LENGTH;\n";
    }
}
