/** Operations on rotations in any parametrisation, planned from kernels. */
@NullMarked
package io.github.kinelane.internal.rotation;

import org.jspecify.annotations.NullMarked;
