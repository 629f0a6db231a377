package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;

/** The length and direction of a vector of any dimension, safe from underflow and overflow of its squares. */
public record Magnitude(Expr length, List<Expr> unit) {
    public static Magnitude of(List<Expr> parts) {
        Expr squared = sumOfSquares(parts);
        Expr scale = squared.below(1e-280)
                .pick(Expr.of(0x1p600), squared.above(1e280).pick(0x1p-600, 1));
        Expr unscale = squared.below(1e-280)
                .pick(Expr.of(0x1p-600), squared.above(1e280).pick(0x1p600, 1));
        List<Expr> scaled = parts.stream().map(part -> part.times(scale)).toList();
        Expr length = sumOfSquares(scaled).sqrt();
        return new Magnitude(
                length.times(unscale),
                scaled.stream().map(part -> part.times(length.reciprocal())).toList());
    }

    public static Magnitude of(Vec3 vector) {
        return of(vector.lanes());
    }

    /** The unit vector, or the one given if the length is zero. */
    public Vec3 directionOr(Vec3 fallback) {
        return length.isZero().pick(fallback, Vec3.of(unit));
    }

    public static Expr sumOfSquares(List<Expr> parts) {
        return parts.stream().map(Expr::squared).reduce(Expr.ZERO, Expr::plus);
    }
}
