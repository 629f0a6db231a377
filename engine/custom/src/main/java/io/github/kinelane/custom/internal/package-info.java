/** Turns the generator's statements into classes at run time. */
@NullMarked
package io.github.kinelane.custom.internal;

import org.jspecify.annotations.NullMarked;
