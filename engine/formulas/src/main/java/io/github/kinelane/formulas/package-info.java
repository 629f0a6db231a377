/** The mathematics of Kinelane, written once over symbolic values. */
@NullMarked
package io.github.kinelane.formulas;

import org.jspecify.annotations.NullMarked;
