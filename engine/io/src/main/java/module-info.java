/** Robots, trajectories and point clouds in files. */
@SuppressWarnings("module") // The module for recordings is built after this one.
module io.github.kinelane.io {
    requires transitive io.github.kinelane;
    requires java.xml;
    requires ch.randelshofer.fastdoubleparser;
    requires com.ning.compress.lzf;
    requires de.siegmar.fastcsv;
    requires tools.jackson.core;
    requires static org.jspecify;

    exports io.github.kinelane.io;

    // For recordings.
    exports io.github.kinelane.io.internal.binary to
            io.github.kinelane.ros;
    exports io.github.kinelane.io.internal.file to
            io.github.kinelane.ros;
    exports io.github.kinelane.io.internal.rows to
            io.github.kinelane.ros;

    uses io.github.kinelane.io.internal.rows.Recording.Opener;
}
