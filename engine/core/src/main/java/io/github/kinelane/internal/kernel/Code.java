package io.github.kinelane.internal.kernel;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a kernel's classes come from, and the order in which they run. Its {@code toString} names the kernel. */
public interface Code {
    /** Describes each pass. The array is empty if there is no code in that precision. */
    PassInfo[] infos(boolean floats);

    /** Loads one pass. For an attempt above 0 it gets a class of its own, which the JIT starts on afresh. */
    Pass load(boolean floats, boolean vector, int pass, int attempt) throws IOException, ReflectiveOperationException;

    /** The same kernel in smaller passes, for a JIT that refuses these; null if there is none. */
    default @Nullable Kernel finer() {
        return null;
    }

    /** Says that a pass's method is longer than the JIT takes. */
    final class TooLongException extends RuntimeException {
        private static final long serialVersionUID = 1;

        public TooLongException(int bytes) {
            super("one of its methods has " + bytes + " bytes, which the JIT does not compile");
        }
    }

    /** Computes a range. By default each pass runs in turn, on as many items at a time as scratch lanes hold. */
    default void run(Twins[] passes, Workspace space, Call call, int from, int to) {
        if (passes.length == 1) {
            passes[0].run(space, call, from, to);
            return;
        }
        for (int start = from; start < to; start = Pass.spillEnd(start, to)) {
            for (Twins pass : passes) {
                pass.run(space, call, start, Pass.spillEnd(start, to));
            }
        }
    }
}
