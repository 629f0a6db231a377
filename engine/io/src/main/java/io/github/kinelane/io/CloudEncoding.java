package io.github.kinelane.io;

/** How the body of a PLY or PCD file is stored. */
public enum CloudEncoding {
    /** Text. */
    ASCII,
    /** Little-endian records. */
    BINARY,
    /** Big-endian records; PLY only. */
    BIG_ENDIAN,
    /** LZF; PCD only. The whole cloud must fit in memory. */
    COMPRESSED
}
