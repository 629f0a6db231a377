/** Named frames with samples over time, and the ways between them. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.internal.history;

import org.jspecify.annotations.NullMarked;
