/** The list of all formats, and the choice of one for a file. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format;

import org.jspecify.annotations.NullMarked;
