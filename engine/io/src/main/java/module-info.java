/** Robots, trajectories and point clouds in files. */
@SuppressWarnings("requires-automatic") // Laszip4j has no descriptor.
module io.github.kinelane.io {
    requires transitive io.github.kinelane;
    requires java.xml;
    requires ch.randelshofer.fastdoubleparser;
    requires com.ning.compress.lzf;
    requires de.siegmar.fastcsv;
    requires tools.jackson.core;
    requires static laszip4j;
    requires static org.jspecify;

    exports io.github.kinelane.io;
}
