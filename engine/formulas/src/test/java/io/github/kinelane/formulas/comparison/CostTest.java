package io.github.kinelane.formulas.comparison;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.formulas.comparison.TransformFormulas.Upkeep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostTest {

    /**
     * Each row of the paper's table in section 4.4, and then how far the computed costs are from it, for the reasons
     * that the manual's page gives. That page must show both.
     */
    @ParameterizedTest
    @CsvSource({
        "point,   NONE,       COMPACT_HT,        15 12 0  9  4,  0  0 0   0  0",
        "point,   NONE,       QUATERNION_VECTOR, 15 15 0  9  6,  0  0 0   0 -1",
        "compose, NONE,       COMPACT_HT,        33 24 0 24  4,  0  0 0  -8  0",
        "compose, NONE,       QUATERNION_VECTOR, 31 27 0 22  6,  0  0 0  -9 -1",
        "invert,  NONE,       COMPACT_HT,        15  9 0  6  5,  0  0 0   0  0",
        "invert,  NONE,       QUATERNION_VECTOR, 15 12 0  9  5,  0  0 0   0  0",
        "point,   NORMALISED, COMPACT_HT,        45 28 2  9 16,  2  0 0  -1  1",
        "point,   NORMALISED, QUATERNION_VECTOR, 23 18 1  9 11,  1  0 0   0  0",
        "compose, NORMALISED, COMPACT_HT,        63 40 2 24 16,  2  0 0 -13  1",
        "compose, NORMALISED, QUATERNION_VECTOR, 39 30 1 22 11,  1  0 0  -6 -2",
        "invert,  NORMALISED, COMPACT_HT,        45 25 2  6 17,  0 -1 0  -1 -2",
        "invert,  NORMALISED, QUATERNION_VECTOR, 23 15 1  9 10,  1  0 0  -2 -4"
    })
    void theWholeTableIsFundaAndPaulsButForKnownDifferences(
            String kernel, Upkeep upkeep, Representation form, String published, String differences)
            throws IOException {
        int[] paper = numbers(published);
        int[] expected = IntStream.range(0, paper.length)
                .map(k -> paper[k] + numbers(differences)[k])
                .toArray();
        List<Expr> results =
                TransformFormulas.kernels().formula(kernel, form, upkeep).results();
        Cost cost = Cost.of(results);
        assertArrayEquals(
                expected, new int[] {cost.multiplies(), cost.adds(), cost.roots(), cost.processors(), cost.cycles()});

        // On the paper's processors, its cycles are enough, but for the one that a reciprocal adds.
        assertTrue(Cost.cyclesOn(paper[3], results) <= paper[4] + (upkeep == Upkeep.NORMALISED ? 1 : 0));

        String row = IntStream.range(0, paper.length)
                .mapToObj(k -> expected[k] + (expected[k] == paper[k] ? "" : " (" + paper[k] + ")"))
                .collect(Collectors.joining(" | ", "| " + form.title + " | ", " |"));
        assertTrue(
                Files.readString(Path.of(System.getProperty("kinelane.root"), "docs", "funda-paul.md"))
                        .contains(row),
                row);
    }

    private static int[] numbers(String words) {
        return Arrays.stream(words.split(" +")).mapToInt(Integer::parseInt).toArray();
    }

    @Test
    void aQuaternionProductTakesThreeCyclesOnSixteenProcessorsAsInTheirProcedureFour() {
        assertEquals(
                new Cost(16, 12, 0, 0, 16, 3),
                Cost.of(Formula.of(f -> f.output("out", f.quaternion("a").times(f.quaternion("b"))))
                        .results()));
    }
}
