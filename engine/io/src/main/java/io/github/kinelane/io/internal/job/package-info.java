/** The streaming jobs on files, with their options as plain values. */
@NullMarked
package io.github.kinelane.io.internal.job;

import org.jspecify.annotations.NullMarked;
