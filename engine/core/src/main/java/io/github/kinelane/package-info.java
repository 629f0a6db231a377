/**
 * Batch kinematics on SIMD lanes. Start at {@link io.github.kinelane.Kinelane}.
 *
 * <p>Units are radians, metres and seconds. Quaternions are Hamilton's, scalar first, and turn local vectors into
 * parent vectors. Bad arguments raise {@link IllegalArgumentException} or {@link IndexOutOfBoundsException} before
 * anything is written.
 */
@NullMarked
package io.github.kinelane;

import org.jspecify.annotations.NullMarked;
