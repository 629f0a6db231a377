package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.internal.rows.AliasRules;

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

    private Aliases() {}
}
