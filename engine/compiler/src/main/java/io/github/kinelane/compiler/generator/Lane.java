package io.github.kinelane.compiler.generator;

/** Room for one value of each item of a tile, from the moment that a stage first writes it until the last reads it. */
public final class Lane {
    final int first;
    int last;
    int number;

    Lane(int first) {
        this.first = first;
        last = first;
    }

    /** Its place in the scratch memory. Lanes that are never in use together have the same. */
    public int number() {
        return number;
    }
}
