/** Robots, trajectories and point clouds in files. */
module io.github.kinelane.io {
    requires transitive io.github.kinelane;
    requires java.xml;
    requires ch.randelshofer.fastdoubleparser;
    requires com.ning.compress.lzf;
    requires de.siegmar.fastcsv;
    requires tools.jackson.core;
    requires static org.jspecify;

    exports io.github.kinelane.io;
}
