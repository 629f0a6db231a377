package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Real;

/**
 * A formula's passes in one precision, as Java source. The build writes it to files, and users' kernels compile it at
 * run time.
 */
public final class KernelSource {
    /** The most numbers that a formula may write for an item: the last pass must hold their loads and stores. */
    public static final int MOST_STORES = 160;

    private static final String VECTOR_IMPORTS =
            "import static jdk.incubator.vector.VectorOperators.*;\nimport jdk.incubator.vector.*;\n";

    private final Program program;

    public KernelSource(Formula formula, boolean floats) {
        if (formula.stores().size() > MOST_STORES) {
            throw new IllegalArgumentException("the formula writes "
                    + formula.stores().size() + " numbers for each item, but the limit is " + MOST_STORES);
        }
        program = new Program(formula, floats ? Real.FLOAT : Real.DOUBLE);
    }

    public int passes() {
        return program.passes.size();
    }

    /** The values for each item that passes hand on at once. */
    public int spillLanes() {
        return program.spillLanes();
    }

    /** About how many operations the vector code does for one vector of items. */
    public int operations() {
        return Math.max(1, program.operations());
    }

    /** The name of a constant of the runtime's {@code Kernel.Vectors}. */
    public String vectors() {
        return !program.hasVectors() ? "NONE" : program.usesMasks() ? "MASKED" : "PLAIN";
    }

    boolean hasVectors() {
        return program.hasVectors();
    }

    /** The name of a pass's class, after the kernel's own. */
    public String suffix(int pass, boolean vector) {
        return "_" + program.real.title + (vector ? "Vector" : "Scalar") + pass;
    }

    /** The file of a pass's class. */
    public String text(String packageName, String className, int pass, boolean vector) {
        return file(
                packageName,
                vector ? VECTOR_IMPORTS : "",
                "final class " + className + " extends Pass",
                vector ? PassWriter.vectorMembers(program, pass) : PassWriter.scalarMembers(program, pass));
    }

    /** The file of a scalar pass's class, for a CPU that is known to fuse multiply-adds or not to. */
    public String scalarText(String packageName, String className, int pass, boolean fused) {
        return file(
                packageName,
                "",
                "final class " + className + " extends Pass",
                PassWriter.scalarMembers(program, pass, fused ? Dialect.FUSED : Dialect.UNFUSED));
    }

    static String file(String packageName, String imports, String declaration, String members) {
        return """
        // Generated from formulas. Do not edit.
        package %s;

        import io.github.kinelane.internal.kernel.*;
        %s
        public %s {
        %s}
        """.formatted(packageName, imports, declaration, members.indent(4));
    }
}
