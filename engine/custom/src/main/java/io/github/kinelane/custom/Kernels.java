package io.github.kinelane.custom;

import java.util.function.Consumer;

/** Turns your formulas into kernels. */
public final class Kernels {
    private Kernels() {}

    /**
     * Runs the definition once, to record what each item is to compute. Java's own loops and branches in it unroll.
     *
     * <pre>{@code
     * Kernel fall = Kernels.compile(f -> f.write("speeds", f.scalars("speeds").minus(f.uniform("dt").times(9.81))));
     * fall.bind().set("speeds", new double[1000]).set("dt", 0.01).run(Kinelane.create());
     * }</pre>
     *
     * @throws IllegalArgumentException if the definition writes nothing, uses a name in two ways, or is too large
     */
    public static Kernel compile(Consumer<Formula> definition) {
        Recording recording = new Recording();
        definition.accept(new Formula(recording));
        recording.finish();
        return new Kernel(recording);
    }
}
