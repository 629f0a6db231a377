package io.github.kinelane.io;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import java.io.IOException;
import java.nio.file.Path;

/** Reads robots whatever their format. */
public final class Robots {
    private Robots() {}

    /** The robot in a URDF or a standard DH table, told apart by content. {@link DhTable} reads modified tables. */
    public static Robot read(Path file) throws IOException {
        return read(file, ReadOptions.DEFAULT);
    }

    /** Like {@link #read(Path)}, with options. */
    public static Robot read(Path file, ReadOptions options) throws IOException {
        try (Source source = options.open(file)) {
            return Formats.robot(source);
        }
    }
}
