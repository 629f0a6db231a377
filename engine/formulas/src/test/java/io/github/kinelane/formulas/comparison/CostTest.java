package io.github.kinelane.formulas.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.compiler.graph.Formula;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostTest {
    private static Cost cost(String kernel, Representation form) {
        return Cost.of(TransformFormulas.kernels()
                .formula(kernel, form, TransformFormulas.Upkeep.NONE)
                .results());
    }

    @ParameterizedTest
    @CsvSource({"point,15,12,15,15", "compose,33,24,31,27", "invert,15,9,15,12"})
    void countsAreThoseThatFundaAndPaulGive(String kernel, int htMultiplies, int htAdds, int qvMultiplies, int qvAdds) {
        Cost ht = cost(kernel, Representation.COMPACT_HT);
        Cost qv = cost(kernel, Representation.QUATERNION_VECTOR);
        assertEquals(
                List.of(htMultiplies, htAdds, qvMultiplies, qvAdds),
                List.of(ht.multiplies(), ht.adds(), qv.multiplies(), qv.adds()));
    }

    @Test
    void aQuaternionProductTakesThreeCyclesOnSixteenProcessorsAsInTheirProcedureFour() {
        assertEquals(
                new Cost(16, 12, 0, 0, 16, 3),
                Cost.of(Formula.of(f -> f.output("out", f.quaternion("a").times(f.quaternion("b"))))
                        .results()));
    }
}
