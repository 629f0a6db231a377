/** Tables of delimited text, as people and their tools save them. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.format.csv;

import org.jspecify.annotations.NullMarked;
