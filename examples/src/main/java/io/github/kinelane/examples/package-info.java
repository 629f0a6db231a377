/** Runnable examples. */
@NullMarked
package io.github.kinelane.examples;

import org.jspecify.annotations.NullMarked;
