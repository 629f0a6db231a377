package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns an operand's vectors of interleaved numbers into one vector a lane, or back.
 *
 * <p>With an odd width, the numbers of one lane all lie at different places within their vectors. So blends collect
 * them into one vector, rotating each place across the vectors by one bit of its distance at a time, and a single
 * shuffle then puts them in order.
 */
final class Transposition {
    final int operand;
    final boolean reads;
    private final Real real;
    private final int width;
    private final int stages;

    private Transposition(Program program, int operand) {
        this.operand = operand;
        reads = program.stores.stream().noneMatch(store -> store.operand() == operand);
        real = program.real;
        width = program.width(operand);
        stages = Integer.SIZE - Integer.numberOfLeadingZeros(Math.min(width, real.block) - 1);
    }

    /** One for each interleaved operand. */
    static List<Transposition> of(Program program) {
        List<Transposition> all = IntStream.range(0, program.formula.operandCount())
                .filter(operand -> program.formula.access(operand) == Access.INTERLEAVED)
                .mapToObj(operand -> new Transposition(program, operand))
                .toList();
        if (all.stream().anyMatch(each -> each.width % 2 == 0 || each.width != all.get(0).width)) {
            throw new IllegalArgumentException("a formula's interleaved operands must all have the same odd width");
        }
        return all;
    }

    /** The constants that all operands of this width need, which depend on the length of the machine's vectors. */
    String sharedConstants() {
        return "private static final VectorSpecies<%s> BITS = SPECIES.withLanes(%s.class);\n"
                        .formatted(real.boxedBits(), real.bitsType)
                + HotSpot.asBits(width)
                + constants(width, "int ROW%1$s = Interleaving.row(%1$s, %2$s, LENGTH)")
                + constants(
                        stages,
                        "VectorMask<" + real.title
                                + "> BIT%1$s = VectorMask.fromArray(SPECIES, Interleaving.bit(%1$s, %2$s, LENGTH), 0)");
    }

    /** This operand's own constants. */
    String shuffles() {
        String table = "Interleaving." + (reads ? "places" : "items") + "(%1$s, %2$s, LENGTH)";
        return constants(
                        width,
                        "VectorShuffle<" + real.title + "> " + order() + "%1$s = VectorShuffle.fromArray(SPECIES, "
                                + table + ", 0)")
                + constants(
                        width,
                        "VectorShuffle<" + real.boxedBits() + "> BITS_" + order()
                                + "%1$s = VectorShuffle.fromArray(BITS, " + table + ", 0)");
    }

    private String order() {
        return "ORDER" + operand + "_";
    }

    private String constants(int count, String template) {
        return IntStream.range(0, count)
                .mapToObj(k -> "private static final " + template.formatted(k, width) + ";\n")
                .collect(Collectors.joining());
    }

    /** Loads the items that start at an index, and returns the source of each lane. */
    List<String> load(Body loop, String index) {
        List<String> rows = new ArrayList<>();
        for (int row = 0; row < width; row++) {
            rows.add(loop.local(loop.type(), loop.load("a" + operand, index + " + ROW" + row)));
        }
        return shuffled(rotate(loop, rows, -1));
    }

    /** Stores the lanes of the items that start at an index. */
    void store(Body loop, String index, List<String> lanes) {
        List<String> placed = shuffled(lanes).stream()
                .map(lane -> loop.local(loop.type(), lane))
                .toList();
        List<String> rows = rotate(loop, placed, 1);
        for (int row = 0; row < width; row++) {
            loop.line("%s.intoArray(a%s, %s + ROW%s);"
                    .formatted(HotSpot.exactly(real, rows.get(row)), operand, index, row));
        }
    }

    private List<String> shuffled(List<String> vectors) {
        return IntStream.range(0, width)
                .mapToObj(lane ->
                        width == 1 ? vectors.get(lane) : HotSpot.shuffled(real, vectors.get(lane), order() + lane))
                .toList();
    }

    private List<String> rotate(Body loop, List<String> vectors, int direction) {
        List<String> current = vectors;
        for (int bit = 0; bit < stages; bit++) {
            List<String> next = new ArrayList<>();
            for (int k = 0; k < width; k++) {
                String other = current.get(Math.floorMod(k + (direction << bit), width));
                next.add(loop.local(loop.type(), "%s.blend(%s, BIT%s)".formatted(current.get(k), other, bit)));
            }
            current = next;
        }
        return current;
    }

    int operations() {
        return width * (stages + 3);
    }
}
