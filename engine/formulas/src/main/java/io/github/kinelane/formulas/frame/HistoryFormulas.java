package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.rotation.Exponential;
import java.util.List;

/**
 * One timed edge of a tree of frames. A segment is the way from one of its samples to the next: the first pose, the
 * shift, q times the turn, the turn squared, one over the length in time, and the start's time.
 */
public final class HistoryFormulas {
    private static final int SHIFT = 7;
    private static final int SWEEP = 10;
    private static final int TURN_SQUARED = 14;
    private static final int PER_NANOSECOND = 15;
    private static final int START = 16;

    /** How far a segment turns. Five terms of a series are exact up to 0.17 rad, which most stay under. */
    public enum Turn {
        SLIGHT,
        ANY
    }

    private HistoryFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("HistoryKernels").add("climb", HistoryFormulas::climb);
    }

    public static Catalogue singles() {
        return new Catalogue("HistorySingles")
                .add(
                        "turn",
                        f -> f.output(
                                "out",
                                Exponential.between(
                                        FrameFormulas.frame(f, "before").q(),
                                        FrameFormulas.frame(f, "later").q())))
                .add("sweep", f -> {
                    // The turn is where its sweep goes.
                    Vec3 turn = Vec3.at(f.input("segment"), SWEEP);
                    f.output(
                            "out",
                            SWEEP,
                            FrameFormulas.frame(f, "segment")
                                    .q()
                                    .times(Quat.pure(turn))
                                    .lanes());
                    f.output("out", TURN_SQUARED, List.of(turn.normSquared()));
                });
    }

    /** Takes frames to the edge's parent. The times and the segment's start are whole numbers, from one origin. */
    private static void climb(Formula f) {
        List<Expr> segment = f.input("segments");
        MovingFrame start = MovingFrame.of(segment);
        Vec3 shift = Vec3.at(segment, SHIFT);
        Quat sweep = new Quat(segment.get(SWEEP), Vec3.at(segment, SWEEP + 1));
        Expr fraction = f.lane("times").minus(segment.get(START)).times(segment.get(PER_NANOSECOND));
        Expr perSecond = segment.get(PER_NANOSECOND).times(1e9);

        // q exp(uφ) = q cos(u|φ|/2) + qφ sin(u|φ|/2) / |φ|
        Expr squared = fraction.squared().times(segment.get(TURN_SQUARED));
        boolean slight = f.variant("turn", Turn.class) == Turn.SLIGHT;
        Expr cosine = slight
                ? series(squared, 1, -1 / 8.0, 1 / 384.0, -1 / 46_080.0, 1 / 10_321_920.0)
                : Expr.node(Op.HALF_COS, squared);
        Expr sine = fraction.times(
                slight
                        ? series(squared, 0.5, -1 / 48.0, 1 / 3840.0, -1 / 645_120.0, 1 / 185_794_560.0)
                        : Expr.node(Op.HALF_SINC, squared));
        MovingFrame edge = new MovingFrame(
                new MovingPoint(shift.fma(fraction, start.origin().r()), shift.times(perSecond), Vec3.ZERO),
                new Quat(
                        sweep.w().fma(sine, start.q().w().times(cosine)),
                        sweep.v().fma(sine, start.q().v().times(cosine))),
                start.q().conjugate().times(sweep).v().times(perSecond),
                Vec3.ZERO);
        f.output("out", FrameFormulas.frame(f, "frames").compose(edge).lanes(FrameFormulas.order(f)));
    }

    private static Expr series(Expr z, double... coefficients) {
        Expr sum = Expr.of(coefficients[coefficients.length - 1]);
        for (int k = coefficients.length - 2; k >= 0; k--) {
            sum = sum.fma(z, Expr.of(coefficients[k]));
        }
        return sum;
    }
}
