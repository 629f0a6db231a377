package io.github.kinelane.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The one hand-written class that touches the incubator module. It is loaded only when that module is present. */
public final class Species {
    // A vector never spans two blocks, so 512 bits is the most that kernels use.
    public static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.vectorBitSize() > 512
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);

    private Species() {}

    static int bits() {
        return DOUBLES.vectorBitSize();
    }

    /** Loads the classes of both precisions now, since loading one later can throw away compiled kernels. */
    static void loadClasses() {
        DOUBLES.maskAll(true).toVector();
        FLOATS.maskAll(true).toVector();
    }
}
