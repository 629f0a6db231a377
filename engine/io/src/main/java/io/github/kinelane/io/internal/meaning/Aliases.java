package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.internal.rows.AliasRules;
import io.github.kinelane.io.internal.rows.Names;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that other tools give to the columns of frames and joints. */
public final class Aliases {
    static final AliasRules FRAMES = new AliasRules()
            // ROS poses, odometry and transforms. Odometry's twist is in the child's frame.
            .add("(?:.*[./])?(?:position|translation)[./_]([xyz])", "$1")
            .add("(?:.*[./])?(?:orientation|rotation)[./_]([wxyz])", "q$1")
            .add("(?:.*[./])?twist[./]twist[./]linear[./]([xyz])", "local_v$1")
            .add("(?:.*[./])?twist[./]twist[./]angular[./]([xyz])", "w$1")
            // EuRoC
            .add("p_RS_R_([xyz])", "$1")
            .add("q_RS_([wxyz])", "q$1")
            .add("v_RS_R_([xyz])", "v$1")
            // TUM, and others
            .add("(?:t|p|p_|pos_|pos\\.)([xyz])", "$1")
            .add("(?:q|quat|quaternion)[._]([wxyz])", "q$1");

    static final AliasRules JOINTS = new AliasRules()
            .add("(?:/.*/)?([^/]+)[./](?:pos|position)", "$1")
            .add("(?:/.*/)?([^/]+)[./](?:velocity)", "$1.vel")
            .add("(?:/.*/)?([^/]+)[./](?:acceleration)", "$1.acc");

    private static final Pattern POSE_PATH =
            Pattern.compile("(.{0,300}?)(?:position|translation|orientation|rotation)[./_][wxyz]");

    private Aliases() {}

    /** What the columns of one message have in common, such as their topic, or "" for a name that is no path. */
    static String set(String name) {
        Matcher path = POSE_PATH.matcher(Names.key(name));
        return path.matches() ? path.group(1) + "." : "";
    }
}
