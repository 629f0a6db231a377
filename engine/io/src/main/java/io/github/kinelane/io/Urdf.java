package io.github.kinelane.io;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Reads robots from URDF. It needs no meshes, and reads no other file.
 *
 * @deprecated Use {@link Robots}, which reads every format and takes options.
 */
@Deprecated
public final class Urdf {
    private Urdf() {}

    /** The robot in a file. Throws {@link DataException} if the file holds none. */
    public static Robot read(Path file) throws IOException {
        try (Source source = ReadOptions.DEFAULT.open(file)) {
            return Formats.urdf(source);
        }
    }
}
