package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Draws;
import io.github.kinelane.compiler.graph.Real;

/**
 * Writes the pass that draws random numbers: Threefry-4x32 with 13 rounds (Salmon, Moraes, Dror and Shaw, 2011). It
 * needs only additions, rotations and exclusive ors, which vectors of every width have. The counter is the item, the
 * block, the step and 0. The key is the seed's two halves and two zeros.
 */
final class Threefry {
    private static final int ROUNDS = 13;
    private static final int PARITY = 0x1BD11BDA;
    private static final int[][] ROTATIONS = {
        {10, 26}, {11, 21}, {13, 27}, {23, 5}, {6, 20}, {17, 11}, {25, 10}, {18, 20}
    };

    private final StringBuilder text = new StringBuilder();
    private final Real real;
    private final boolean vector;

    private Threefry(Real real, boolean vector) {
        this.real = real;
        this.vector = vector;
    }

    /** The members of the pass's class. */
    static String members(Real real, boolean vector) {
        String loop = new Threefry(real, vector).loop();
        if (!vector) {
            return PassWriter.run(loop);
        }
        // Ints that are read as doubles are taken apart into their even and their odd lanes.
        return PassWriter.vectorConstants(real)
                + "private static final int WORDS = Species.INTS.length();\n"
                + "private static final int[] ITEMS = Interleaving.evenThenOdd(WORDS, LENGTH);\n"
                + PassWriter.run(HotSpot.RETURN_IF_EMPTY + HotSpot.padding(real) + loop);
    }

    private String loop() {
        line(real.primitive + "[] spare = (" + real.primitive + "[]) scratch.spills.array;");
        line("Draw draw = scratch.draw;");
        line("int k0 = draw.seedLow; int k1 = draw.seedHigh; int k2 = 0; int k3 = 0;");
        line("int k4 = k0 ^ k1 ^ " + PARITY + "; int c1 = draw.block + k1; int c2 = draw.step;");
        for (int word = 0; word < Draws.WORDS; word++) {
            line("int lane" + word + " = scratch.spills.base + draw.lanes[" + word + "] * SPILL_PITCH;");
        }
        // A vector of ints may begin before the range, where it writes those items' own numbers again.
        line(vector ? "int i = from & -WORDS;" : "int i = from;");
        line("while (i < to) {");
        String type = vector ? "IntVector" : "int";
        String first = shared("i + k0");
        line(type + " x0 = " + (vector ? apply("IntVector.fromArray(Species.INTS, ITEMS, 0)", "+", first) : first)
                + ";");
        line(type + " x1 = " + shared("c1") + "; " + type + " x2 = " + shared("c2") + "; " + type + " x3 = "
                + shared("k3") + ";");
        for (int round = 0; round < ROUNDS; round++) {
            int[] rotations = ROTATIONS[round % ROTATIONS.length];
            mix("x0", round % 2 == 0 ? "x1" : "x3", rotations[0]);
            mix("x2", round % 2 == 0 ? "x3" : "x1", rotations[1]);
            if (round % 4 == 3) {
                injectKey(round / 4 + 1);
            }
        }
        for (int word = 0; word < Draws.WORDS; word++) {
            store("x" + word, "lane" + word + " + (i & (SPILL_ITEMS - 1))");
        }
        line(vector ? "i += WORDS;" : "i += 1;");
        line("}");
        return text.toString();
    }

    private void mix(String sum, String other, int rotation) {
        line(sum + " = " + apply(sum, "+", other) + ";");
        String rotated = vector
                ? apply(
                        other + ".lanewise(LSHL, " + rotation + ")",
                        "|",
                        other + ".lanewise(LSHR, " + (32 - rotation) + ")")
                : "Integer.rotateLeft(" + other + ", " + rotation + ")";
        line(other + " = " + apply(rotated, "^", sum) + ";");
    }

    private void injectKey(int injection) {
        for (int word = 0; word < Draws.WORDS; word++) {
            int key = (injection + word) % 5;
            if (word == 3 || (key != 2 && key != 3)) {
                String addend = "k" + key + (word == 3 ? " + " + injection : "");
                line("x" + word + " = " + apply("x" + word, "+", shared(addend)) + ";");
            }
        }
    }

    /**
     * A word becomes the fraction of a number from 1 to 2. Taking away a little less than 1 leaves the middle of the
     * word's share of the range from 0 to 1.
     */
    private void store(String word, String index) {
        boolean floats = real == Real.FLOAT;
        String almostOne = real.literal(1 - (floats ? 0x1p-24 : 0x1p-33));
        String one = floats ? Integer.toString(Float.floatToRawIntBits(1)) : Double.doubleToRawLongBits(1) + "L";
        if (!vector) {
            String fraction = floats ? word + " >>> 9" : "(long) " + word + " << 32 >>> 12";
            line("spare[" + index + "] = " + real.spell("$fromBits(") + fraction + " | " + one + ") - " + almostOne
                    + ";");
            return;
        }
        String longs = word + ".reinterpretAsLongs()";
        String[] fractions = floats
                ? new String[] {word + ".lanewise(LSHR, 9)"}
                : new String[] {
                    longs + ".lanewise(LSHL, 32L).lanewise(LSHR, 12L)",
                    longs + ".lanewise(LSHR, 32L).lanewise(LSHL, 20L)"
                };
        for (int half = 0; half < fractions.length; half++) {
            String number = apply(fractions[half], "|", real.spell("$broadcastBits($bitsSpecies, ") + one + ")")
                    + ".viewAsFloatingLanes().lanewise(SUB, " + HotSpot.broadcast(real, almostOne) + ")";
            line(HotSpot.exactly(real, number) + ".intoArray(spare, " + index + " + " + half + " * LENGTH);");
        }
    }

    private String shared(String value) {
        return vector ? "IntVector.broadcast(Species.INTS, " + value + ")" : "(" + value + ")";
    }

    private String apply(String left, String symbol, String right) {
        String operator = symbol.equals("+") ? "ADD" : symbol.equals("|") ? "OR" : "XOR";
        return vector ? left + ".lanewise(" + operator + ", " + right + ")" : left + " " + symbol + " " + right;
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
