/** Moving frames and points. */
@NullMarked
package io.github.kinelane.formulas.frame;

import org.jspecify.annotations.NullMarked;
