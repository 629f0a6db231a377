/** The dynamics of a tree of rigid bodies. */
@NullMarked
package io.github.kinelane.formulas.dynamics;

import org.jspecify.annotations.NullMarked;
