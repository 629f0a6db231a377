/** Rotations in every parametrisation, and quaternions of any length. */
@NullMarked
package io.github.kinelane.formulas.rotation;

import org.jspecify.annotations.NullMarked;
