/** A recording's topics as typed rows. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.ros.internal.topic;

import org.jspecify.annotations.NullMarked;
