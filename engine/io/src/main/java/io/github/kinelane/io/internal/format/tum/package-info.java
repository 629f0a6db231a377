/** The trajectories of the TUM RGB-D benchmark. */
@NullMarked
package io.github.kinelane.io.internal.format.tum;

import org.jspecify.annotations.NullMarked;
