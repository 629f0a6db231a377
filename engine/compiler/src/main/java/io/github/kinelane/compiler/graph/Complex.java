package io.github.kinelane.compiler.graph;

import java.util.List;

/** A symbolic complex number: a point or a turn in a plane. */
public record Complex(Expr re, Expr im) {
    public static Complex of(List<Expr> parts) {
        return new Complex(parts.get(0), parts.get(1));
    }

    public static Complex turn(Expr angle) {
        return new Complex(angle.cos(), angle.sin());
    }

    /** The turn or its negative, whichever is cheaper. */
    public static Complex unsignedTurn(Expr angle) {
        return new Complex(Expr.node(Op.UNSIGNED_COS, angle), Expr.node(Op.UNSIGNED_SIN, angle));
    }

    public Complex times(Complex b) {
        return new Complex(re.times(b.re).minus(im.times(b.im)), re.times(b.im).plus(im.times(b.re)));
    }

    public Complex conjugate() {
        return new Complex(re, im.negate());
    }

    public Expr normSquared() {
        return re.squared().plus(im.squared());
    }

    public Expr angle() {
        return Expr.atan2(im, re);
    }
}
