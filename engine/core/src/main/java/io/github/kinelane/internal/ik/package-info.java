/** Inverse kinematics: recognising geometry, and the solvers. */
@NullMarked
package io.github.kinelane.internal.ik;

import org.jspecify.annotations.NullMarked;
