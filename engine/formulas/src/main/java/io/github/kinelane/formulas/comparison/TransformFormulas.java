package io.github.kinelane.formulas.comparison;

import io.github.kinelane.compiler.generator.Generator;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Vec3;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The kernels that only the benchmark has. As a build step, it writes them under the source root given. */
public final class TransformFormulas {
    private TransformFormulas() {}

    public static void main(String[] args) throws IOException {
        new Generator(Path.of(args[0]), "io.github.kinelane.bench.generated")
                .kernels(List.of(kernels()))
                .removeStaleFiles();
    }

    /**
     * A kernel's variant. As in the paper, a transform is normalised before it moves a point, and after it is computed.
     */
    public static int variant(Representation form, boolean normalised) {
        return 2 * form.ordinal() + (normalised ? 1 : 0);
    }

    public static Catalogue kernels() {
        return new Catalogue("TransformKernels")
                .add(
                        "POINT",
                        6,
                        (f, variant) ->
                                f.output(form(variant).point(normalised(variant, f.input()), Vec3.of(f.input()))))
                .add(
                        "COMPOSE",
                        6,
                        (f, variant) ->
                                f.output(normalised(variant, form(variant).compose(f.input(), f.input()))))
                .add(
                        "INVERT",
                        6,
                        (f, variant) ->
                                f.output(normalised(variant, form(variant).invert(f.input()))))
                .add("COMPOSE_RATES", 2, (f, variant) -> composeRates(f, variant + 1));
    }

    private static Representation form(int variant) {
        return Representation.values()[variant / 2];
    }

    private static List<Expr> normalised(int variant, List<Expr> transform) {
        return variant % 2 == 0 ? transform : form(variant).normalise(transform);
    }

    /** T, Ṫ and T̈ as three 3×4 matrices, by the product rule. */
    private static void composeRates(Formula f, int order) {
        List<Expr> child = f.input();
        List<Expr> parent = f.input();
        List<Expr> doubled = parent.stream().map(lane -> lane.times(2)).toList();
        List<Expr> lanes = new ArrayList<>(term(parent, 0, child, 0));
        lanes.addAll(sum(term(parent, 1, child, 0), term(parent, 0, child, 1)));
        lanes.addAll(sum(sum(term(parent, 2, child, 0), term(doubled, 1, child, 1)), term(parent, 0, child, 2)));
        f.output(lanes.subList(0, 12 * (order + 1)));
    }

    /** One derivative of the parent times one of the child, whose last row is zero unless it is T itself. */
    private static List<Expr> term(List<Expr> parent, int parentOrder, List<Expr> child, int childOrder) {
        List<Expr> left = new ArrayList<>(parent.subList(12 * parentOrder, 12 * parentOrder + 12));
        if (childOrder > 0) {
            Collections.fill(left.subList(9, 12), Expr.ZERO);
        }
        return Representation.MATRIX_HT.compose(child.subList(12 * childOrder, 12 * childOrder + 12), left);
    }

    private static List<Expr> sum(List<Expr> a, List<Expr> b) {
        return IntStream.range(0, a.size())
                .mapToObj(k -> a.get(k).plus(b.get(k)))
                .toList();
    }
}
