/** The numbers of frames: their layout, their matrices, and poses for planning. */
@NullMarked
package io.github.kinelane.internal.frame;

import org.jspecify.annotations.NullMarked;
