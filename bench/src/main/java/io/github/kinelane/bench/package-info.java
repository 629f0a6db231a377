/** The benchmark command. */
@NullMarked
package io.github.kinelane.bench;

import org.jspecify.annotations.NullMarked;
