/** Streams a cloud from any format to any other, and moves it on the way. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.job.cloud;

import org.jspecify.annotations.NullMarked;
