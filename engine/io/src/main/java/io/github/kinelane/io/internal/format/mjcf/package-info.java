/** MuJoCo's models. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.mjcf;

import org.jspecify.annotations.NullMarked;
