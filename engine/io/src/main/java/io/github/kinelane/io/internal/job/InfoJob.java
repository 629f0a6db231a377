package io.github.kinelane.io.internal.job;

import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.text.TextSink;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Describes a robot, a recording, or with no file the engine. */
public final class InfoJob {
    /** Deeper links line up, so that a long chain stays readable. */
    static final int MAX_INDENT = 30;

    private InfoJob() {}

    public static void run(Context context, @Nullable Path file) throws IOException {
        String text = file == null
                ? "Back end: " + context.engine().describe() + "\nJava: " + Runtime.version() + " on "
                        + System.getProperty("os.arch")
                : describe(context.open(file));
        Destination out = context.destination();
        new TextSink(out, ' ').line(text);
        out.commit();
    }

    private static String describe(Source source) throws IOException {
        Recording recording = Formats.recording(source);
        return recording != null ? RecordingText.of(source, recording.summary()) : describe(Formats.robot(source));
    }

    private static String describe(Robot robot) {
        StringJoiner lines = new StringJoiner("\n");
        lines.add("Robot '" + robot.name() + "': " + robot.links().size() + " links, "
                + robot.joints().size() + " joints, " + robot.inputs().size() + " with a position of their own");
        lines.add(robot.links().get(0));
        Map<String, Integer> depths = new HashMap<>();
        for (Joint joint : robot.joints()) {
            int depth = Math.min(MAX_INDENT, depths.getOrDefault(joint.parentLink(), 0) + 1);
            depths.put(joint.childLink(), depth);
            lines.add("  ".repeat(depth) + joint.childLink() + " <- " + describe(joint));
        }
        return lines.toString();
    }

    private static String describe(Joint joint) {
        StringJoiner parts = new StringJoiner(", ", joint.name() + ": ", "");
        parts.add(joint.type().name().toLowerCase(Locale.ROOT));
        if (joint.type().isScalar() || joint.type() == JointType.PLANAR) {
            parts.add("axis "
                    + Arrays.stream(joint.axis()).mapToObj(InfoJob::brief).collect(Collectors.joining(" ")));
        }
        if (joint.type().isScalar()) {
            parts.add(
                    Double.isInfinite(joint.lower()) && Double.isInfinite(joint.upper())
                            ? "no limits"
                            : "limits " + brief(joint.lower()) + " to " + brief(joint.upper()));
        }
        joint.leader()
                .ifPresent(leader -> parts.add(
                        "mimics " + brief(joint.multiplier()) + " * " + leader + " + " + brief(joint.offset())));
        return parts.toString();
    }

    private static String brief(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
