/** ROS's descriptions of robots. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.urdf;

import org.jspecify.annotations.NullMarked;
