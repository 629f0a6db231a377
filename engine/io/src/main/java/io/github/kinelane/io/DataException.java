package io.github.kinelane.io;

import java.io.IOException;

/** A file cannot be read or written as asked. The message is {@code file:line: cause}. */
public final class DataException extends IOException {
    private static final long serialVersionUID = 1;

    /** The line at fault. */
    private final long line;

    /** A fault at a line of a file, counted from 1, or in the file as a whole if that is 0. */
    public DataException(String file, long line, String cause) {
        super(file + (line > 0 ? ":" + line : "") + ": " + cause);
        this.line = line;
    }

    /** The line at fault, or 0 if there is none. */
    public long line() {
        return line;
    }
}
