/** The representations and the cost model of Funda and Paul, for the report. */
@NullMarked
package io.github.kinelane.formulas.comparison;

import org.jspecify.annotations.NullMarked;
