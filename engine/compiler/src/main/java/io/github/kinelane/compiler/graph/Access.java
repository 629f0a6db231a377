package io.github.kinelane.compiler.graph;

/** Where a kernel finds the numbers of an operand's item. */
public enum Access {
    /** In a pool's blocks. */
    LANES,
    /** In blocks too, but of a plain array. */
    WINDOW,
    /** Side by side in a plain array. The formula must use all of them, and their count must be odd. */
    INTERLEAVED,
    /** In a pool's blocks, at the item that the operand's indices name. Only scalar code goes there, in order. */
    INDEXED,
    /** Side by side in a plain array, at the item that the operand's indices name. Items lie a stride apart. */
    INDEXED_ROWS;

    public boolean isIndexed() {
        return this == INDEXED || this == INDEXED_ROWS;
    }
}
