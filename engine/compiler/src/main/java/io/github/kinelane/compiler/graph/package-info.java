/** Symbolic numbers, vectors and quaternions, whose arithmetic builds an expression graph. */
@NullMarked
package io.github.kinelane.compiler.graph;

import org.jspecify.annotations.NullMarked;
