/** Kinelane's batch jobs on Apache Spark DataFrames. */
@NullMarked
package io.github.kinelane.spark;

import org.jspecify.annotations.NullMarked;
