/** Hierarchies of frames: live scenes, and trees that many instances share. */
@NullMarked
package io.github.kinelane.internal.scene;

import org.jspecify.annotations.NullMarked;
