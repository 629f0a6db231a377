package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.internal.rows.Names;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that other tools give to columns, and what each means here. The first rule that fits a name holds. */
public final class Aliases {
    private record Rule(Pattern theirs, String ours) {
        Rule(String theirs, String ours) {
            this(Pattern.compile(theirs, Pattern.CASE_INSENSITIVE), ours);
        }
    }

    /** A stamp says when a value held, and so comes before the time at which a message arrived. */
    private static final List<Rule> TIMES = List.of(
            new Rule("field\\.(?:transforms0\\.)?header\\.stamp", "t [ns]"), // rostopic echo -p
            new Rule("%time", "time [ns]"),
            new Rule("/.*/header/stamp", "t"), // PlotJuggler
            new Rule("__time", "time"));

    private static final List<Rule> FRAMES = List.of(
            new Rule("(?:.*[./])?(?:position|translation)[./_]([xyz])", "$1"), // ROS poses, odometry and transforms
            new Rule("(?:.*[./])?(?:orientation|rotation)[./_]([wxyz])", "q$1"),
            new Rule(
                    "(?:.*[./])?twist[./]twist[./]linear[./]([xyz])",
                    "local_v$1"), // Odometry's twist is in the child's frame.
            new Rule("(?:.*[./])?twist[./]twist[./]angular[./]([xyz])", "w$1"),
            new Rule("p_RS_R_([xyz])", "$1"), // EuRoC
            new Rule("q_RS_([wxyz])", "q$1"),
            new Rule("v_RS_R_([xyz])", "v$1"),
            new Rule("(?:t|p|p_|pos_|pos\\.)([xyz])", "$1"), // TUM, and others
            new Rule("(?:q|quat|quaternion)[._]([wxyz])", "q$1"));

    private static final List<Rule> JOINTS = List.of(
            new Rule("(?:/.*/)?([^/]+)[./](?:pos|position)", "$1"),
            new Rule("(?:/.*/)?([^/]+)[./](?:velocity)", "$1.vel"),
            new Rule("(?:/.*/)?([^/]+)[./](?:acceleration)", "$1.acc"));

    /** Longer names are no tool's. */
    private static final int LONGEST = 300;

    private Aliases() {}

    public static @Nullable String time(String name) {
        return apply(TIMES, name);
    }

    static @Nullable String frame(String name) {
        return apply(FRAMES, name);
    }

    static @Nullable String joint(String name) {
        return apply(JOINTS, name);
    }

    /** Our name for a column, with any unit that it had, or null. */
    private static @Nullable String apply(List<Rule> rules, String name) {
        String bare = Names.bare(name);
        for (Rule rule : name.length() > LONGEST ? List.<Rule>of() : rules) {
            Matcher whole = rule.theirs.matcher(name);
            Matcher stripped = rule.theirs.matcher(bare);
            if (whole.matches()) {
                return replaced(whole, rule);
            }
            if (stripped.matches() && name.regionMatches(true, 0, bare, 0, bare.length())) {
                return replaced(stripped, rule) + name.substring(bare.length());
            }
        }
        return null;
    }

    private static String replaced(Matcher match, Rule rule) {
        return match.groupCount() == 0 ? rule.ours : rule.ours.replace("$1", match.group(1));
    }
}
