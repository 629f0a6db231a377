/** Runs the generated kernels: lanes, calls, warm-up and workers. */
@NullMarked
package io.github.kinelane.internal.kernel;

import org.jspecify.annotations.NullMarked;
