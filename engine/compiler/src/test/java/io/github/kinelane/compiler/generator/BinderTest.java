package io.github.kinelane.compiler.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class BinderTest {
    enum Shape {
        ROUND,
        SQUARE
    }

    enum Corners {
        SHARP,
        BLUNT
    }

    private static Catalogue.Entry entry(Consumer<Formula> definition) {
        return new Catalogue("Shapes").add("area", definition).entries().get(0);
    }

    private static String signature(Consumer<Formula> definition) {
        return BinderWriter.write(entry(definition)).lines().findFirst().orElseThrow();
    }

    @Test
    void rearrangingAFormulaLeavesItsBinderAsItWas() {
        String expected = "public static Call area(Call call, Lanes height, Lanes width, double scale, Lanes out) {";
        assertEquals(
                expected,
                signature(f ->
                        f.output("out", f.lane("width").times(f.lane("height")).times(f.uniform("scale")))));
        assertEquals(
                expected,
                signature(f -> f.output(
                        "out", f.uniform("scale").times(f.lane("height")).times(f.lane("width")))));
    }

    @Test
    void thereIsAKernelForEachWayThroughTheChoices() {
        Catalogue.Entry entry = entry(f -> {
            boolean sharp = f.variant("shape", Shape.class) == Shape.SQUARE
                    && f.variant("corners", Corners.class) == Corners.SHARP;
            f.output("out", f.lane("width").times(sharp ? 1 : 0.8));
        });
        assertEquals(
                List.of("area_ROUND", "area_SQUARE_SHARP", "area_SQUARE_BLUNT"),
                entry.variants().stream()
                        .map(variant -> Methods.variantName(entry, variant))
                        .toList());
    }

    @Test
    void aNameMeansOneThingInEveryVariant() {
        assertThrows(
                IllegalArgumentException.class,
                () -> entry(f -> f.output("out", f.lane("size").plus(f.uniform("size")))));
        assertThrows(
                IllegalArgumentException.class,
                () -> entry(f ->
                        f.output("out", f.lane(f.variant("shape", Shape.class) == Shape.ROUND ? "radius" : "side"))));
    }
}
