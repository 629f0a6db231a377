package io.github.kinelane.internal.kernel;

import java.io.IOException;

/** Where a kernel's classes come from. Its {@code toString} names the kernel in messages. */
public interface Code {
    /** The number of passes, or 0 if there is no code in that precision. */
    int passes(boolean floats);

    /** One pass. For an attempt above 0 it is of a class of its own, which the JIT starts on afresh. */
    Pass load(boolean floats, boolean vector, int pass, int attempt) throws IOException, ReflectiveOperationException;
}
