package io.github.kinelane.ros.internal.container;

import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One file of a recording. It is open only while its messages are read. */
public interface RecordingPart {
    /** Messages in the order of their logging, as far as the file tells it. */
    interface Packets extends Closeable {
        @Nullable
        Packet next() throws IOException;

        /** How much of the file has been passed, from 0 to 1. */
        double progress();
    }

    /** The container's name. */
    String kind();

    PartFile file();

    Contents contents();

    Packets read(Set<Integer> feeds) throws IOException;
}
