/** Robots, trajectories and point clouds in files. An output file appears whole or not at all. */
@NullMarked
package io.github.kinelane.io;

import org.jspecify.annotations.NullMarked;
