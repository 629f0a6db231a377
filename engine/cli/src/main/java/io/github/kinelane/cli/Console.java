package io.github.kinelane.cli;

import io.github.kinelane.io.internal.file.Source;
import java.io.Closeable;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A command's standard streams, and its progress line. */
final class Console {
    /** Set by the launcher when standard error is a terminal, which Java cannot tell. */
    private static final String TERMINAL_PROPERTY = "kinelane.terminal";

    private static final long FIRST_PROGRESS_MILLIS = 1000;
    private static final long PROGRESS_MILLIS = 250;

    final InputStream in;
    final OutputStream out;
    final PrintWriter err;

    private int shown;

    Console(InputStream in, OutputStream out, PrintWriter err) {
        this.in = in;
        this.out = out;
        this.err = err;
    }

    synchronized void say(String message) {
        show("");
        err.println(message);
    }

    void warn(String message) {
        say("kinelane: warning: " + message);
    }

    /** Shows how much of the sources has been read, until the result is closed. */
    Closeable progress(List<Source> sources) {
        if (!Boolean.getBoolean(TERMINAL_PROPERTY)) {
            return () -> {};
        }
        AtomicBoolean running = new AtomicBoolean(true);
        java.util.Timer timer = new java.util.Timer("kinelane-progress", true);
        timer.schedule(
                new java.util.TimerTask() {
                    @Override
                    public void run() {
                        showProgress(sources, running);
                    }
                },
                FIRST_PROGRESS_MILLIS,
                PROGRESS_MILLIS);
        return () -> {
            timer.cancel();
            running.set(false);
            show("");
        };
    }

    private synchronized void showProgress(List<Source> sources, AtomicBoolean running) {
        long read = sources.stream().mapToLong(Source::bytesRead).sum();
        long total = sources.stream().anyMatch(source -> source.bytesInAll() < 0)
                ? 0
                : sources.stream().mapToLong(Source::bytesInAll).sum();
        if (running.get() && read > 0) {
            show(read / 1_000_000 + " MB read" + (total > 0 ? " (" + 100 * read / total + "%)" : ""));
        }
    }

    private synchronized void show(String line) {
        if (shown > 0 || !line.isEmpty()) {
            err.print("\r" + " ".repeat(shown) + "\r" + line);
            err.flush();
            shown = line.length();
        }
    }
}
