package io.github.kinelane.io.internal.rows;

import java.io.IOException;
import java.util.List;

/** Looks through all the points beforehand, for a choice that the first ones must not make alone. */
public interface Survey {
    /** Of the finite values seen. */
    record Range(double least, double greatest, boolean whole) {
        public static final Range EMPTY = new Range(0, 0, true);

        public Range with(double value) {
            boolean inside = value >= least && value <= greatest && (!whole || value == Math.rint(value));
            return inside
                    ? this
                    : Double.isFinite(value)
                            ? new Range(
                                    Math.min(least, value),
                                    Math.max(greatest, value),
                                    whole && value == Math.rint(value))
                            : new Range(least, greatest, false);
        }
    }

    /**
     * The range of some fields together. It may stop at the first value above {@code enough}. Of an input that cannot
     * be read twice, it sees only the first points.
     */
    Range of(List<String> names, double enough) throws IOException;
}
