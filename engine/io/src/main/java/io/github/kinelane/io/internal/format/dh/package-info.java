/** Denavit–Hartenberg tables. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.dh;

import org.jspecify.annotations.NullMarked;
