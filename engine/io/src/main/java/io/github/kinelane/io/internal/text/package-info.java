/** Cells and lines of text, for the formats that have them. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.text;

import org.jspecify.annotations.NullMarked;
