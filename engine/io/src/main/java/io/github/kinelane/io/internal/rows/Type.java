package io.github.kinelane.io.internal.rows;

/** What a column holds. */
public enum Type {
    I8(1),
    U8(1),
    I16(2),
    U16(2),
    I32(4),
    U32(4),
    I64(8),
    U64(8),
    F32(4),
    F64(8),
    /** Nanoseconds, written as seconds. */
    TIME(8),
    TEXT(0);

    public final int bytes;

    Type(int bytes) {
        this.bytes = bytes;
    }

    public boolean isReal() {
        return this == F32 || this == F64;
    }

    public boolean isUnsigned() {
        return this == U8 || this == U16 || this == U32 || this == U64;
    }

    /** Whether this integer type can hold the value. */
    public boolean holds(long value) {
        return bytes == 8 || (isUnsigned() ? value >>> (8 * bytes) == 0 : value >> (8 * bytes - 1) == value >> 63);
    }
}
