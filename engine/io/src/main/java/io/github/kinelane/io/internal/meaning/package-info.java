/** Finds frames, joints and points in rows, whatever their format. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.meaning;

import org.jspecify.annotations.NullMarked;
