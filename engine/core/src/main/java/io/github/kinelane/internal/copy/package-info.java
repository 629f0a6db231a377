/** Numbers between lanes and the caller's arrays. */
@NullMarked
package io.github.kinelane.internal.copy;

import org.jspecify.annotations.NullMarked;
