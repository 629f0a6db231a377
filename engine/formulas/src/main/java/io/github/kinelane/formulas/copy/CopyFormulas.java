package io.github.kinelane.formulas.copy;

import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import java.util.List;

/** Kernels that move numbers and leave them as they are. */
public final class CopyFormulas {
    /** The lanes that one call moves. */
    public enum Width {
        ONE(1),
        THREE(3),
        SIX(6),
        SEVEN(7),
        NINE(9),
        THIRTEEN(13),
        NINETEEN(19);

        final int lanes;

        Width(int lanes) {
            this.lanes = lanes;
        }
    }

    /** Columns, points, poses and moving frames. */
    private static final List<Width> ITEMS =
            List.of(Width.ONE, Width.THREE, Width.SEVEN, Width.NINE, Width.THIRTEEN, Width.NINETEEN);

    /** Any width is a short sum of these. */
    private static final List<Width> GROUPS = List.of(Width.ONE, Width.THREE, Width.SIX, Width.SEVEN);

    private CopyFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("CopyKernels")
                .withFloats()
                .add("deinterleave", f -> f.output("out", first(f, ITEMS, f.input("source", Access.INTERLEAVED))))
                .add("interleave", f -> f.output("out", Access.INTERLEAVED, first(f, ITEMS, f.input("source"))))
                .add("copy", f -> f.output("out", Access.WINDOW, first(f, GROUPS, f.input("source"))))
                .add("gather", f -> f.output("out", first(f, GROUPS, f.input("source", Access.INDEXED))))
                .add("scatter", f -> f.output("out", Access.INDEXED, first(f, GROUPS, f.input("source"))))
                .add("scatterAdd", f -> f.add("out", Access.INDEXED, 0, first(f, GROUPS, f.input("source"))));
    }

    private static List<Expr> first(Formula f, List<Width> widths, List<Expr> lanes) {
        return lanes.subList(0, f.variant("width", widths).lanes);
    }
}
