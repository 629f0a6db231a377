package io.github.kinelane.compiler.graph;

import java.util.List;
import java.util.stream.IntStream;

/** A comparison that picks between two values. Both are computed, so kernels have no branches. NaN compares false. */
public record Condition(Op op, Expr left, Expr right) {
    /** The comparison by which a choice picks. */
    public static Condition of(Expr choice) {
        return new Condition(choice.op(), choice.arg(0), choice.arg(1));
    }

    public Expr pick(Expr yes, Expr no) {
        if (left.op() == Op.CONSTANT && right.op() == Op.CONSTANT) {
            return Expr.node(op, left, right, Expr.ONE, Expr.ZERO).is(1) ? yes : no;
        }
        return yes.equals(no) ? yes : Expr.node(op, left, right, yes, no);
    }

    public Expr pick(double yes, double no) {
        return pick(Expr.of(yes), Expr.of(no));
    }

    public Vec3 pick(Vec3 yes, Vec3 no) {
        return Vec3.of(pick(yes.lanes(), no.lanes()));
    }

    public Quat pick(Quat yes, Quat no) {
        return Quat.of(pick(yes.lanes(), no.lanes()));
    }

    public Complex pick(Complex yes, Complex no) {
        return new Complex(pick(yes.re(), no.re()), pick(yes.im(), no.im()));
    }

    public List<Expr> pick(List<Expr> yes, List<Expr> no) {
        return IntStream.range(0, yes.size())
                .mapToObj(k -> pick(yes.get(k), no.get(k)))
                .toList();
    }
}
