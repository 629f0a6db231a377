package io.github.kinelane.formulas.comparison;

import io.github.kinelane.compiler.generator.Generator;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.frame.Order;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kernels that only the benchmark has. As a build step, it writes them under the source root given. */
public final class TransformFormulas {
    /** As in the paper, a transform is normalised before it moves a point, and after it is computed. */
    public enum Upkeep {
        NONE,
        NORMALISED
    }

    private TransformFormulas() {}

    public static void main(String[] args) throws IOException {
        new Generator(Path.of(args[0]), "io.github.kinelane.bench.generated")
                .using(Order.class, "io.github.kinelane")
                .using(Representation.class, Representation.class.getPackageName())
                .using(Upkeep.class, TransformFormulas.class.getName())
                .kernels(List.of(kernels()))
                .removeStaleFiles();
    }

    public static Catalogue kernels() {
        return new Catalogue("TransformKernels")
                .add("point", f -> f.output("out", form(f).point(kept(f, f.input("transforms")), f.vector("points"))))
                .add("compose", f -> f.output("out", kept(f, form(f).compose(f.input("child"), f.input("parent")))))
                .add("invert", f -> f.output("out", kept(f, form(f).invert(f.input("transforms")))))
                .add("composeRates", f -> composeRates(f, f.variant("order", Order.MOVING)))
                .add("composeTwists", f -> composeTwists(f, f.variant("order", Order.MOVING)))
                .add("composeFrames", f -> composeFrames(f, f.variant("order", Order.MOVING)))
                .add(
                        "manyPoints",
                        f -> f.output("out", form(f).point(f.uniforms("transform", 12), f.vector("points"))));
    }

    private static Representation form(Formula f) {
        return f.variant("form", Representation.class);
    }

    private static List<Expr> kept(Formula f, List<Expr> transform) {
        return normalises(f) ? form(f).normalise(transform) : transform;
    }

    private static boolean normalises(Formula f) {
        return f.variant("upkeep", Upkeep.class) == Upkeep.NORMALISED;
    }

    /** The library's own composition with rates. */
    private static void composeFrames(Formula f, Order order) {
        MovingFrame whole = MovingFrame.of(f.input("child")).compose(MovingFrame.of(f.input("parent")));
        f.output("out", (normalises(f) ? whole.normalise() : whole).lanes(order));
    }

    /** T, Ṫ and T̈ as three 3×4 matrices, by the product rule. */
    private static void composeRates(Formula f, Order order) {
        List<Expr> child = f.input("child");
        List<Expr> parent = f.input("parent");
        List<Expr> doubled = parent.stream().map(lane -> lane.times(2)).toList();
        List<Expr> lanes = new ArrayList<>(term(parent, 0, child, 0));
        lanes.addAll(sum(term(parent, 1, child, 0), term(parent, 0, child, 1)));
        lanes.addAll(sum(sum(term(parent, 2, child, 0), term(doubled, 1, child, 1)), term(parent, 0, child, 2)));
        f.output("out", lanes.subList(0, 12 * order.levels()));
    }

    /** R and p, and then v, ω, a and α. All are in the parent's basis, which needs the fewest turns by a matrix. */
    private static void composeTwists(Formula f, Order order) {
        List<Expr> child = f.input("child");
        List<Expr> parent = f.input("parent");
        Mat3 turn = Mat3.of(parent).transposed();
        Vec3 omega = Vec3.at(parent, 15);
        Vec3 alpha = Vec3.at(parent, 21);
        Vec3 arm = turn.times(Vec3.at(child, 9));
        Vec3 slide = turn.times(Vec3.at(child, 12));
        Vec3 spin = turn.times(Vec3.at(child, 15));
        Vec3 v = slide.plus(omega.cross(arm));
        Vec3 a = turn.times(Vec3.at(child, 18)).plus(alpha.cross(arm)).plus(omega.cross(v.plus(slide)));
        List<Expr> lanes = Stream.of(
                        turn.times(Vec3.at(child, 0)),
                        turn.times(Vec3.at(child, 3)),
                        turn.times(Vec3.at(child, 6)),
                        arm.plus(Vec3.at(parent, 9)),
                        v.plus(Vec3.at(parent, 12)),
                        spin.plus(omega),
                        a.plus(Vec3.at(parent, 18)),
                        turn.times(Vec3.at(child, 21)).plus(alpha).plus(omega.cross(spin)))
                .flatMap(part -> part.lanes().stream())
                .toList();
        List<Expr> kept =
                new ArrayList<>(normalises(f) ? Representation.MATRIX_HT.normalise(lanes) : lanes.subList(0, 12));
        kept.addAll(lanes.subList(12, 6 + 6 * order.levels()));
        f.output("out", kept);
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
