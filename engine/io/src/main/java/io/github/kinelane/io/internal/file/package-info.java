/** Bytes in and out, safely, and the ledger of what a job was told. Internal: not part of the API. */
@NullMarked
package io.github.kinelane.io.internal.file;

import org.jspecify.annotations.NullMarked;
