package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Loop;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns sums of products into chains of fused multiply-adds. */
final class Fusion extends Rewriter {
    private final Map<Expr, Integer> uses = new HashMap<>();
    /** For each value, the negated products that it is a factor of. They can all share its negation. */
    private final Map<Expr, Integer> subtractions = new HashMap<>();

    private final Set<Expr> negated = new HashSet<>();
    private final boolean fusesShared;

    private record Product(Expr left, Expr right, boolean negative) {}

    Fusion(List<Expr> roots, boolean fusesShared) {
        this.fusesShared = fusesShared;
        count(roots);
        for (Expr e : Expr.reachable(roots)) {
            count(e.isNegation() ? List.of() : e.args());
            for (Expr factor :
                    e.isNegation() && e.arg(0).op() == Op.MUL ? e.arg(0).args() : List.<Expr>of()) {
                subtractions.put(factor, subtractions(factor) + 1);
            }
        }
    }

    private void count(List<Expr> used) {
        for (Expr e : used) {
            uses.put(e.unsigned(), uses(e.unsigned()) + 1);
        }
    }

    @Override
    protected Expr rewrite(Expr e) {
        if (e.op() == Op.ORDERED_ADD) {
            return inOrder(e);
        }
        return e.op() == Op.ADD && (fusesShared || e.varies()) ? chain(e) : super.rewrite(e);
    }

    /** Fuses at most one product, and leaves every sign where it is, since even that of zero may count. */
    private Expr inOrder(Expr sum) {
        boolean first = isFusableProduct(sum.arg(0), sum.scope());
        boolean second = isFusableProduct(sum.arg(1), sum.scope());
        if (!first && !second) {
            return Expr.node(Op.ADD, of(sum.arg(0)), of(sum.arg(1)));
        }
        int fused = !second || (first && sum.arg(0).isNegation() && !sum.arg(1).isNegation()) ? 0 : 1;
        Expr addend = of(sum.arg(1 - fused));
        List<Product> products = new ArrayList<>();
        collect(sum.arg(fused), false, sum.scope(), products);
        Product p = products.get(0);
        return p.negative ? subtract(p.left, p.right, addend) : p.left.fma(p.right, addend);
    }

    private boolean isFusableProduct(Expr term, @Nullable Loop scope) {
        return term.unsigned().op() == Op.MUL && hasFusableProduct(term, scope);
    }

    private Expr chain(Expr sum) {
        List<Product> products = new ArrayList<>();
        Expr total = collect(sum.arg(0), false, sum.scope(), products)
                .plus(collect(sum.arg(1), false, sum.scope(), products));
        if (total.is(0)) {
            int positive = 0;
            while (positive < products.size() && products.get(positive).negative) {
                positive++;
            }
            Product first = products.remove(positive % products.size());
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
    private Expr collect(Expr term, boolean negative, @Nullable Loop scope, List<Product> products) {
        if (term.isNegation()) {
            return collect(term.arg(0), !negative, scope, products);
        }
        if (!hasFusableProduct(term, scope)) {
            return negative ? of(term).negate() : of(term);
        }
        if (term.op() == Op.ADD) {
            return collect(term.arg(0), negative, scope, products)
                    .plus(collect(term.arg(1), negative, scope, products));
        }
        int lead = subtractions(term.arg(0)) - subtractions(term.arg(1));
        int busier = (lead != 0 ? lead : uses(term.arg(0)) - uses(term.arg(1))) >= 0 ? 0 : 1;
        Expr left = of(term.arg(busier));
        Expr right = of(term.arg(1 - busier));
        products.add(new Product(left.unsigned(), right.unsigned(), negative ^ left.isNegation() ^ right.isNegation()));
        return Expr.ZERO;
    }

    /** A product from outside a loop stays there. */
    private boolean hasFusableProduct(Expr term, @Nullable Loop scope) {
        Expr e = term.unsigned();
        return (fusesShared || e.varies())
                && e.scope() == scope
                && uses(e) == 1
                && (e.op() == Op.MUL
                        || (e.op() == Op.ADD
                                && (hasFusableProduct(e.arg(0), scope) || hasFusableProduct(e.arg(1), scope))));
    }

    private int subtractions(Expr e) {
        return subtractions.getOrDefault(e, 0);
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
