/** Turns expression graphs into scalar and Vector API source with the same operations in the same order. */
@NullMarked
package io.github.kinelane.compiler.generator;

import org.jspecify.annotations.NullMarked;
