package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Turns sums of products into chains of fused multiply-adds. */
final class Fusion {
    private final Map<Expr, Integer> uses = new HashMap<>();
    private final Map<Expr, Expr> fused = new HashMap<>();
    private final Set<Expr> negated = new HashSet<>();
    private final boolean fusesShared;

    private record Product(Expr left, Expr right, boolean negative) {}

    Fusion(List<Expr> roots, boolean fusesShared) {
        this.fusesShared = fusesShared;
        Stream<Expr> args =
                Expr.reachable(roots).stream().filter(e -> !e.isNegation()).flatMap(e -> e.args().stream());
        Stream.concat(roots.stream(), args).forEach(e -> uses.merge(e.unsigned(), 1, Integer::sum));
    }

    Expr fuse(Expr e) {
        Expr result = fused.get(e);
        if (result == null) {
            result = e.op() == Op.ADD && (fusesShared || e.varies())
                    ? chain(e)
                    : e.with(e.args().stream().map(this::fuse).toList());
            fused.put(e, result);
        }
        return result;
    }

    private Expr chain(Expr sum) {
        List<Product> products = new ArrayList<>();
        Expr total = collect(sum.arg(0), false, products).plus(collect(sum.arg(1), false, products));
        if (total.is(0)) {
            Product first =
                    products.stream().filter(p -> !p.negative).findFirst().orElse(products.get(0));
            products.remove(first);
            total = first.left.times(first.right);
            total = first.negative ? total.negate() : total;
        }
        boolean negative = total.isNegation();
        total = total.unsigned();
        for (Product p : products) {
            total = p.negative == negative ? p.left.fma(p.right, total) : subtract(p.left, p.right, total);
        }
        return negative ? total.negate() : total;
    }

    /** Moves the term's fusable products to the list, and returns the rest of it. */
    private Expr collect(Expr term, boolean negative, List<Product> products) {
        if (term.isNegation()) {
            return collect(term.arg(0), !negative, products);
        }
        if (!hasFusableProduct(term)) {
            return negative ? fuse(term).negate() : fuse(term);
        }
        if (term.op() == Op.ADD) {
            return collect(term.arg(0), negative, products).plus(collect(term.arg(1), negative, products));
        }
        int busier = uses(term.arg(0)) >= uses(term.arg(1)) ? 0 : 1;
        Expr left = fuse(term.arg(busier));
        Expr right = fuse(term.arg(1 - busier));
        products.add(new Product(left.unsigned(), right.unsigned(), negative ^ left.isNegation() ^ right.isNegation()));
        return Expr.ZERO;
    }

    private boolean hasFusableProduct(Expr term) {
        Expr e = term.unsigned();
        return (fusesShared || e.varies())
                && uses(e) == 1
                && (e.op() == Op.MUL || (e.op() == Op.ADD && e.args().stream().anyMatch(this::hasFusableProduct)));
    }

    private int uses(Expr e) {
        return uses.getOrDefault(e, 0);
    }

    /** The Vector API has no multiply-subtract, so negate the factor whose negation is free or most often shared. */
    private Expr subtract(Expr busier, Expr other, Expr total) {
        boolean swap = busier.varies() && (!other.varies() || (negated.contains(other) && !negated.contains(busier)));
        negated.add(swap ? other : busier);
        return swap ? other.negate().fma(busier, total) : busier.negate().fma(other, total);
    }
}
