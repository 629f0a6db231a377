/** Streams of rows in blocks, and the tables that hold them. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.table;

import org.jspecify.annotations.NullMarked;
