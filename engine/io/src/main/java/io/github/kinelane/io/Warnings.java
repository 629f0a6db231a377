package io.github.kinelane.io;

/** Where the library's warnings go: the same {@link System.Logger} as the engine's. */
final class Warnings {
    private Warnings() {}

    static void log(String message) {
        System.getLogger("io.github.kinelane").log(System.Logger.Level.WARNING, message);
    }
}
