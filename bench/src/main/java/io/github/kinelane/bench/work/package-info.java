/** What is timed: Kinelane, its baselines and its peers, each doing the same work on the same seeded data. */
@NullMarked
package io.github.kinelane.bench.work;

import org.jspecify.annotations.NullMarked;
