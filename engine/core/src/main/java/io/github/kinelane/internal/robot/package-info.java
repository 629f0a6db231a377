/** A robot's compiled model, and the planners for its links and Jacobians. */
@NullMarked
package io.github.kinelane.internal.robot;

import org.jspecify.annotations.NullMarked;
