package io.github.kinelane.compiler.graph;

/** Where a kernel finds the numbers of an operand's item. */
public enum Access {
    /** In a pool's blocks. */
    LANES,
    /** In blocks too, but of a plain array. */
    WINDOW,
    /** In a plain array that has one number for each item, from its start. */
    COLUMN,
    /** Side by side in a plain array. The formula must use all of them, and their count must be odd. */
    INTERLEAVED,
    /** Side by side in a plain array, with items a stride apart. */
    ROWS,
    /** Like {@link #ROWS}, in a buffer. */
    BUFFER_ROWS,
    /** In a pool's blocks, at the item that the operand's indices name. */
    INDEXED,
    /** Like {@link #ROWS}, at the item that the operand's indices name. */
    INDEXED_ROWS,
    /** In a pool's blocks, at the item that an {@link Op#LOOKUP} names. */
    TABLE,
    /** Like {@link #ROWS}, at the item that an {@link Op#LOOKUP} names. */
    TABLE_ROWS;

    public boolean isIndexed() {
        return this == INDEXED || this == INDEXED_ROWS;
    }

    /** Whether vector code reaches the items only through scratch lanes, which a gather fills or a scatter empties. */
    public boolean isGathered() {
        return isIndexed() || this == ROWS || this == BUFFER_ROWS;
    }

    /** Whether an item's numbers lie side by side. */
    public boolean inRows() {
        return this == INTERLEAVED || this == ROWS || this == BUFFER_ROWS || this == INDEXED_ROWS || this == TABLE_ROWS;
    }
}
