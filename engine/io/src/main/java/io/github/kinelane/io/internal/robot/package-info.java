/** Robot descriptions. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.robot;

import org.jspecify.annotations.NullMarked;
