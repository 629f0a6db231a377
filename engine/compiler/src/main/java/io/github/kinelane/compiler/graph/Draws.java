package io.github.kinelane.compiler.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The random numbers of one seed. They come in blocks of four, which are numbered as the formula asks for them. */
public final class Draws {
    /** The numbers in a block. */
    public static final int WORDS = 4;

    private final Graph graph;
    private final List<Expr> seed;
    private final Map<@Nullable Loop, Deque<Expr>> uniforms = new HashMap<>();
    private final Map<@Nullable Loop, Expr> spareNormals = new HashMap<>();
    private int blocks;

    /** The seed is two uniforms, with its low and its high 32 bits. */
    public Draws(Graph graph, List<Expr> seed) {
        this.graph = graph;
        this.seed = seed;
    }

    /** A number between 0 and 1, which is new at each step of the loop and of those around it. */
    public Expr uniform(@Nullable Loop loop) {
        Deque<Expr> left = uniforms.computeIfAbsent(loop, first -> new ArrayDeque<>());
        if (left.isEmpty()) {
            List<Expr> args = new ArrayList<>(seed);
            for (Loop around = loop; around != null; around = around.outer) {
                args.add(seed.size(), around.step(false));
            }
            Expr block = graph.intern(new Expr.Key(Op.RANDOM_BLOCK, args, 0, 0, blocks++, null));
            for (int word = 0; word < WORDS; word++) {
                left.add(graph.intern(new Expr.Key(Op.RANDOM, List.of(block), 0, 0, word, null)));
            }
        }
        return left.remove();
    }

    /** Box and Muller's transform, which makes two normal numbers of two uniform ones. */
    public Expr normal(@Nullable Loop loop) {
        Expr spare = spareNormals.remove(loop);
        if (spare != null) {
            return spare;
        }
        Expr radius = Expr.node(Op.ROUGH_LOG, uniform(loop)).times(-2).sqrt();
        // Half the angle is within ±π/2, so it needs no reduction. Five terms are as good as the 32 bits of a draw.
        Complex half = Elementary.smallTurn(uniform(loop).fma(Expr.of(Math.PI), Expr.of(-Math.PI / 2)), 2.47, 5, 5);
        Expr scaledSine = radius.times(2).times(half.im());
        spareNormals.put(loop, scaledSine.times(half.re()));
        return scaledSine.negate().fma(half.im(), radius);
    }
}
