/** Runs the generated kernels. Internal: nothing here is part of the API, and any release may change it. */
@NullMarked
package io.github.kinelane.internal.kernel;

import org.jspecify.annotations.NullMarked;
