package io.github.kinelane.io;

import io.github.kinelane.DhChain;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Reads arms from tables with the columns {@code joint,type,a,alpha,d,theta}, as {@link DhChain} builds them. It is
 * needed only for the modified convention; {@link Robots} reads everything else.
 */
public final class DhTable {
    private DhTable() {}

    /**
     * An arm in the standard convention.
     *
     * @deprecated Use {@link Robots#read(Path)}.
     */
    @Deprecated
    public static Robot readStandard(Path file) throws IOException {
        return read(file, false, ReadOptions.DEFAULT);
    }

    /**
     * An arm in Craig's modified convention.
     *
     * @throws DataException if the file is missing or cannot be read as that, with the line and the cause
     */
    public static Robot readModified(Path file) throws IOException {
        return readModified(file, ReadOptions.DEFAULT);
    }

    /** Like {@link #readModified(Path)}, with options. {@link Robots} reads a standard table with them. */
    public static Robot readModified(Path file, ReadOptions options) throws IOException {
        return read(file, true, options);
    }

    private static Robot read(Path file, boolean modified, ReadOptions options) throws IOException {
        try (Source source = options.open(file)) {
            source.inputChoices().modifiedDh = modified;
            return Formats.dhTable(source);
        }
    }
}
