/** Turns one run's measurements into a page. */
@NullMarked
package io.github.kinelane.bench.report;

import org.jspecify.annotations.NullMarked;
