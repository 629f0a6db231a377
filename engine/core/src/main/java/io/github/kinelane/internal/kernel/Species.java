package io.github.kinelane.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ABS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.DIV;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.NEG;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SQRT;
import static jdk.incubator.vector.VectorOperators.SUB;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorOperators;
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

    /** This many rounds are enough for the JIT to start profiling the methods that all operators share. */
    private static final int PROFILING_ROUNDS = 200;

    private static boolean prepared;

    private Species() {}

    static int bits() {
        return DOUBLES.vectorBitSize();
    }

    /** Readies the Vector API, before the first kernel is heated. */
    static synchronized void prepare() {
        if (!prepared) {
            loadClasses();
            for (int round = 0; round < PROFILING_ROUNDS; round++) {
                useEveryOperator(DOUBLES.zero());
                useEveryOperator(FLOATS.zero());
            }
            prepared = true;
        }
    }

    /** Loads every class that kernels use now, since loading one later can throw away those that are compiled. */
    private static void loadClasses() {
        for (VectorSpecies<?> species : List.of(DOUBLES, FLOATS, LONGS, INTS)) {
            species.maskAll(true).toVector();
            species.iotaShuffle(0, 1, true).toVector();
        }
    }

    /**
     * Some JDK methods serve every operator. One that is compiled before it has seen them all traps at the next new
     * one, and the trap stays in its profile. C2 counts it again wherever it inlines that method, and past 100 trusts
     * no type profile, so from then on every large kernel would box its vectors.
     */
    private static <E> void useEveryOperator(Vector<E> vector) {
        for (VectorOperators.Unary operator : List.of(NEG, ABS, SQRT)) {
            vector.lanewise(operator);
        }
        for (VectorOperators.Binary operator : List.of(ADD, SUB, MUL, DIV, MIN, MAX)) {
            vector.lanewise(operator, vector);
        }
        vector.lanewise(FMA, vector, vector);
        vector.blend(vector, vector.compare(LT, vector));
        useEveryBitOperator(vector.viewAsIntegralLanes());
    }

    private static <E> void useEveryBitOperator(Vector<E> bits) {
        bits.lanewise(LSHL, 1)
                .lanewise(LSHR, 1)
                .lanewise(OR, 1)
                .lanewise(XOR, bits)
                .lanewise(ADD, bits);
    }
}
