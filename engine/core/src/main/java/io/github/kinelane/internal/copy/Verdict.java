package io.github.kinelane.internal.copy;

/** What items that passed their checks need on their way in, from least to most. */
public enum Verdict {
    CLEAN,
    /** Some items need normalising, which a kernel can do. */
    UNNORMALISED,
    /** Some items must be checked and copied one at a time. */
    ITEM_BY_ITEM;

    public Verdict worse(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
