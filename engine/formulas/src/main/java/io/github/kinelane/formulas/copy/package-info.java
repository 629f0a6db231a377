/** Moving and checking numbers on their way in and out. */
@NullMarked
package io.github.kinelane.formulas.copy;

import org.jspecify.annotations.NullMarked;
