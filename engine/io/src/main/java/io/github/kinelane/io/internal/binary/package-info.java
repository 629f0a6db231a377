/** Packed records, for the formats that have them. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.binary;

import org.jspecify.annotations.NullMarked;
