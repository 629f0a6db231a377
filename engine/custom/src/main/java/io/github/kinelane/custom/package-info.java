/** Your own formulas, compiled at run time into SIMD kernels. Start at {@link io.github.kinelane.custom.Kernels}. */
@NullMarked
package io.github.kinelane.custom;

import org.jspecify.annotations.NullMarked;
