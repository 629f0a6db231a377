/** The ground truth of the EuRoC MAV datasets. */
@NullMarked
package io.github.kinelane.io.internal.format.euroc;

import org.jspecify.annotations.NullMarked;
