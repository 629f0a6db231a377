/** Point clouds as CSV, XYZ, PLY and PCD. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.cloud;

import org.jspecify.annotations.NullMarked;
