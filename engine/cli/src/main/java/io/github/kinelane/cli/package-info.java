/** The command line. */
@NullMarked
package io.github.kinelane.cli;

import org.jspecify.annotations.NullMarked;
