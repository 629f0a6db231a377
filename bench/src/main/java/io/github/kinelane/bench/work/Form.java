package io.github.kinelane.bench.work;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.internal.kernel.Mode;
import java.util.Locale;
import java.util.function.Function;

/**
 * One way to store the operands of one of the comparison's operations.
 *
 * @param moved the numbers that it reads and writes for one item
 */
public record Form(String title, String name, int moved, Function<Catalogue, Formula> formula, Maker maker) {
    /** Makes its workload. */
    public interface Maker {
        Workload make(Mode mode, int size);
    }

    public String workload(Mode mode) {
        return (name + "-" + mode).toLowerCase(Locale.ROOT);
    }
}
