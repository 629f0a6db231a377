/** Stanford's PLY. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.ply;

import org.jspecify.annotations.NullMarked;
