/** Lets every reader of {@code io.github.kinelane.io} take ROS recordings. It has no API of its own. */
module io.github.kinelane.ros {
    requires io.github.kinelane.io;
    requires java.sql;
    requires com.github.luben.zstd_jni;
    requires org.apache.commons.codec;
    requires org.apache.commons.compress;
    requires org.xerial.sqlitejdbc;
    requires static org.jspecify;

    provides io.github.kinelane.io.internal.rows.Recording.Opener with
            io.github.kinelane.ros.internal.topic.RosOpener;
}
