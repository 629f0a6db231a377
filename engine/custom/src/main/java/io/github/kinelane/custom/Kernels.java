package io.github.kinelane.custom;

import java.util.function.Consumer;

/** Turns your formulas into kernels. */
public final class Kernels {
    private Kernels() {}

    /**
     * Runs the definition once, to record what each item is to compute. Java's own loops and branches in it unroll.
     *
     * @throws IllegalArgumentException if it writes nothing, uses a name in two ways, or is too large
     */
    public static Kernel compile(Consumer<Formula> definition) {
        Recording recording = new Recording();
        definition.accept(new Formula(recording));
        recording.finish();
        return new Kernel(recording);
    }
}
