package io.github.kinelane.internal.kernel;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The one hand-written class that touches the incubator module. It is loaded only when that module is present. */
public final class Species {
    // A vector never spans two blocks, so 512 bits is the most that kernels use.
    public static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.vectorBitSize() > 512
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);
    public static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
    public static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);

    private Species() {}

    static int bits() {
        return DOUBLES.vectorBitSize();
    }

    /** Loads every class that kernels use now, since loading one later can throw away those that are compiled. */
    static void loadClasses() {
        for (VectorSpecies<?> species : List.of(DOUBLES, FLOATS, LONGS, INTS)) {
            species.maskAll(true).toVector();
            species.iotaShuffle(0, 1, true).toVector();
        }
    }
}
