package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.generator.PassPlan.Kind;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Real;
import java.util.List;

/**
 * A formula's passes in one precision, as typed statements. The build prints them as Java, and users' kernels emit them
 * as bytecode at run time.
 */
public final class KernelSource {
    /** The most numbers that a formula may write for an item. */
    public static final int MOST_STORES = 2048;

    /** The longest method that the JIT takes. */
    public static final int METHOD_BYTES = HotSpot.METHOD_BYTES;

    private static final int RANDOM_OPERATIONS = 200;
    private static final int MOST_HALVINGS = 2;

    private final Staging staging;
    private final Real real;
    private final int halvings;

    public KernelSource(Formula formula, boolean floats) {
        if (formula.stores().size() > MOST_STORES) {
            throw new IllegalArgumentException("the formula writes "
                    + formula.stores().size() + " numbers for each item, but the limit is " + MOST_STORES);
        }
        real = floats ? Real.FLOAT : Real.DOUBLE;
        halvings = 0;
        staging = new Staging(new Program(formula, real), halvings);
    }

    private KernelSource(Program program, int halvings) {
        real = program.real;
        this.halvings = halvings;
        staging = new Staging(program, halvings);
    }

    public boolean canBeFiner() {
        return halvings < MOST_HALVINGS;
    }

    /** The same operations in passes of half the size. */
    public KernelSource finer() {
        return new KernelSource(staging.program, halvings + 1);
    }

    public int passes() {
        return staging.passes.size();
    }

    /** What is done for each tile. Without loops and random numbers, that is each pass in turn. */
    public List<Stage> stages() {
        return List.copyOf(staging.stages);
    }

    /** Where the values to reduce are after those stages. */
    public List<Lane> reduced() {
        return List.copyOf(staging.reduced);
    }

    /** The values for each item that stages hand on at once. */
    public int spillLanes() {
        return staging.laneCount;
    }

    /** The uniforms, and the numbers that loops set for each step. */
    public int places() {
        return staging.placeCount;
    }

    /** For each operand, a bit for each lane that is read or written. */
    public long[] laneBits() {
        return staging.program.laneBits();
    }

    /** About how many operations a pass's vector code does for one vector of items. */
    public int operations(int pass) {
        PassPlan plan = staging.passes.get(pass);
        int operations = plan.kind() == Kind.RANDOM ? RANDOM_OPERATIONS : plan.cost(staging.program.reads);
        if (isInterleaved()) {
            operations += Transposition.of(staging.program).stream()
                    .mapToInt(Transposition::operations)
                    .sum();
        }
        return Math.max(1, operations);
    }

    /** The name of a constant of the runtime's {@code PassInfo.VectorKind}. */
    public String vectors(int pass) {
        return !hasVectors(pass)
                ? "NONE"
                : isInterleaved() ? "SHUFFLED" : staging.passes.get(pass).usesMasks(real) ? "MASKED" : "PLAIN";
    }

    private boolean isInterleaved() {
        return staging.program.formula.uses(Access.INTERLEAVED);
    }

    boolean hasVectors(int pass) {
        PassPlan plan = staging.passes.get(pass);
        return switch (plan.kind()) {
            case ARITHMETIC, STORE, RANDOM -> true;
            case GATHER -> staging.gathersByIndex(plan);
            case FUSED, SCATTER, LOOKUP -> false;
        };
    }

    /** The name of a pass's class, after the kernel's own. */
    public String suffix(int pass, boolean vector) {
        return "_" + real.title + (vector ? "Vector" : "Scalar") + pass;
    }

    /** The members of a pass's class, which extends the runtime's {@code Pass}, for any CPU. */
    Members portableMembers(int pass, boolean vector) {
        return vector ? PassWriter.vectorMembers(staging, pass) : PassWriter.scalarMembers(staging, pass);
    }

    /** The same for a CPU that is known to fuse multiply-adds or not to. */
    public Members members(int pass, boolean vector, boolean fused) {
        PassPlan plan = staging.passes.get(pass);
        if (plan.kind() == Kind.RANDOM) {
            return Threefry.members(real, vector);
        } else if (plan.kind() == Kind.LOOKUP) {
            return LookupWriter.members(staging, plan);
        } else if (plan.kind() == Kind.GATHER && vector) {
            return RunWriter.members(staging, plan);
        }
        return vector
                ? PassWriter.vectorMembers(staging, pass)
                : PassWriter.scalarMembers(staging, pass, fused ? Dialect.FUSED : Dialect.UNFUSED);
    }
}
