package io.github.kinelane.ros.internal.container;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The temporary folder is missing, full or closed to programs. The recording is not to blame. */
final class HostException extends IOException {
    private static final long serialVersionUID = 1;

    HostException(String failure, Throwable cause) {
        super(
                failure + " in the temporary folder " + System.getProperty("java.io.tmpdir") + ": " + reason(cause)
                        + "; start Java with -Djava.io.tmpdir=FOLDER to choose another",
                cause);
    }

    private static String reason(Throwable cause) {
        if (!Files.isDirectory(Path.of(System.getProperty("java.io.tmpdir")))) {
            return "there is no such folder";
        }
        return cause instanceof AccessDeniedException
                ? "permission denied"
                : String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    }
}
