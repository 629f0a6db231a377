package io.github.kinelane.ros.internal.container;

import java.util.logging.Level;
import java.util.logging.Logger;

/** Loads the libraries that unpack themselves to the temporary folder, before a failure could be blamed on a file. */
final class NativeCode {
    private static boolean hasSqlite;

    private NativeCode() {}

    static void loadZstd() throws HostException {
        try {
            com.github.luben.zstd.util.Native.load();
        } catch (LinkageError | RuntimeException e) {
            throw new HostException("cannot unpack and run zstd's native code", e);
        }
    }

    static synchronized void loadSqlite() throws HostException {
        if (hasSqlite) {
            return;
        }
        // The driver logs each of its tries with a stack trace.
        Logger logger = Logger.getLogger("org.sqlite");
        Level level = logger.getLevel();
        logger.setLevel(Level.OFF);
        try {
            hasSqlite = org.sqlite.SQLiteJDBCLoader.initialize();
        } catch (Exception | LinkageError e) {
            throw new HostException("cannot unpack and run SQLite's native code", e);
        } finally {
            logger.setLevel(level);
        }
    }
}
