package io.github.kinelane.io;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import java.io.IOException;
import java.nio.file.Path;

/** Reads robots from URDF, MuJoCo models and DH tables. It needs no meshes. */
public final class Robots {
    private Robots() {}

    /**
     * The robot in a URDF, a MuJoCo model or a standard DH table, which are told apart by their contents.
     * {@link DhTable} reads modified tables.
     *
     * @throws DataException if the file is missing or cannot be read as that, with the line and the cause
     */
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
