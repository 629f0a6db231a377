/** Forward and inverse kinematics, and Jacobians. */
@NullMarked
package io.github.kinelane.formulas.robot;

import org.jspecify.annotations.NullMarked;
