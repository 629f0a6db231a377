/** LAS, and LAZ by way of its own package. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.las;

import org.jspecify.annotations.NullMarked;
