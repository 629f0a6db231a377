package io.github.kinelane.custom;

/** What is taken of a value over all items. */
enum Reduction {
    SUM(0),
    LEAST(Double.POSITIVE_INFINITY),
    GREATEST(Double.NEGATIVE_INFINITY);

    /** The result for no items. */
    final double empty;

    Reduction(double empty) {
        this.empty = empty;
    }

    /** Whether a later item's value replaces the extreme so far. The first NaN does, and nothing after it. */
    boolean prefers(double later, double soFar) {
        return !(this == LEAST ? later >= soFar : later <= soFar) && !Double.isNaN(soFar);
    }
}
