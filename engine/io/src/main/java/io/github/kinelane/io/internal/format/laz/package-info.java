/** Unpacks LAZ to the records of LAS, by the LASzip scheme of Martin Isenburg. */
@NullMarked
package io.github.kinelane.io.internal.format.laz;

import org.jspecify.annotations.NullMarked;
