/** Typed rows with a schema, and what a format must offer to give or take them. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.rows;

import org.jspecify.annotations.NullMarked;
