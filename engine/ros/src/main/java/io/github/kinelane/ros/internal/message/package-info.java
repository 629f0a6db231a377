/** ROS's message language, and its two encodings. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.ros.internal.message;

import org.jspecify.annotations.NullMarked;
