/** The files that hold a recording's messages: MCAP, ROS 1 bags and SQLite. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.ros.internal.container;

import org.jspecify.annotations.NullMarked;
