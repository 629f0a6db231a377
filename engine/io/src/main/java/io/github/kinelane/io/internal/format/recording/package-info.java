/** Tells a ROS recording, and finds the jar that reads it. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.recording;

import org.jspecify.annotations.NullMarked;
