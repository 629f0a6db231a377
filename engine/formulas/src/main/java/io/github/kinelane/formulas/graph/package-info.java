/** Symbolic numbers, vectors and quaternions, whose arithmetic builds an expression graph. */
@NullMarked
package io.github.kinelane.formulas.graph;

import org.jspecify.annotations.NullMarked;
