/** The Point Cloud Library's PCD. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.pcd;

import org.jspecify.annotations.NullMarked;
