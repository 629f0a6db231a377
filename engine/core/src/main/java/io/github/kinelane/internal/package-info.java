/** What the public types delegate to. Nothing in or below this package is API, and any release may change it. */
@NullMarked
package io.github.kinelane.internal;

import org.jspecify.annotations.NullMarked;
