/** Takes the measurements: JMH runs, and probes for what JMH cannot see. */
@NullMarked
package io.github.kinelane.bench.measure;

import org.jspecify.annotations.NullMarked;
