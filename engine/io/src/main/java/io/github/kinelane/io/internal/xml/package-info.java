/** XML, for the formats that are written in it. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.xml;

import org.jspecify.annotations.NullMarked;
