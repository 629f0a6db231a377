/** KITTI's scans, poses and calibrations. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.kitti;

import org.jspecify.annotations.NullMarked;
