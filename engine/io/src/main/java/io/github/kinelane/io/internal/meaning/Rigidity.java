package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Checks that matrices are rigid transforms, and keeps how far they had to be changed to become so. */
public final class Rigidity {
    /** How far from a rotation the numbers of a table with no header may be, and still be taken for a matrix. */
    private static final double SLACK = 0.01;

    /** A result may change by this many metres without a word. */
    private static final double HARMLESS = 1e-3;

    private final Source source;
    private double worst;
    private long worstLine;

    Rigidity(Source source) {
        this.source = source;
    }

    /**
     * @param m the 3×3 part, row by row
     * @param lastRow the fourth row, if there is one
     * @param guessed whether only their being a transform shows that the numbers are one
     */
    void check(double[] m, double[] lastRow, boolean guessed, long line) throws DataException {
        double scale = Math.sqrt(Arrays.stream(m).map(x -> x * x).sum() / 3);
        double error = skew(m, 1);
        boolean scales = Math.abs(scale - 1) > 2e-6 && skew(m, scale) < error / 10;
        double stray = IntStream.range(0, lastRow.length)
                .mapToDouble(k -> Math.abs(lastRow[k] - (k == 3 ? 1 : 0)))
                .sum();
        if (guessed && !(error + 1e4 * stray < SLACK)) {
            throw source.error(
                    line,
                    scales
                            ? "this matrix scales by " + (float) scale + ", which no rigid transform does"
                            : error < SLACK && lastRow[3] == 1
                                    ? "this matrix seems transposed, with its position in the last row; it must be in the last column"
                                    : "these numbers are no rigid transform row by row, and "
                                            + FrameColumns.noHeader(source.caller()));
        }
        if (scales && error < SLACK) {
            source.warnOnce(
                    this,
                    line,
                    "this matrix scales by " + (float) scale
                            + ", which is left out; only its rotation and position are used");
        }
        if (error / 4 > worst) {
            worst = error / 4;
            worstLine = line;
        }
    }

    /** How far the rows are from having that length and being at right angles. */
    private static double skew(double[] m, double length) {
        double error = 0;
        for (int k = 0; k < 9; k++) {
            int a = k / 3 * 3;
            int b = k % 3 * 3;
            error += Math.abs(m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2] - (a == b ? length * length : 0));
        }
        return error;
    }

    /** The distance from which making the matrices rigid changes a result enough to say so. */
    public double reach() {
        return source.hasWarned(this) ? Double.POSITIVE_INFINITY : HARMLESS / worst;
    }

    /** Hears of something so far away that the frames have moved. */
    public void moved(double distance) {
        if (distance > reach()) {
            source.warnOnce(
                    this,
                    worstLine,
                    String.format(
                            Locale.ROOT,
                            "this matrix is no exact rotation, and making it one moves results by some %.2g m, since they lie %.0f m away; give it more digits",
                            worst * distance,
                            distance));
        }
    }
}
