package io.github.kinelane.io.internal.file;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Who reads a job's messages. A message names an option, and the command line and the Java API each spell that their
 * own way.
 */
public enum Caller {
    COMMAND_LINE,
    JAVA;

    /** The options that messages name with no value of the user's. */
    public enum Setting {
        COLUMN("--column", "ReadOptions.withColumn"),
        DEGREES("--degrees", "ReadOptions.withDegrees"),
        FIELDS(
                "--fields x,y,z,intensity,ring",
                "ReadOptions.withBinaryFields(\"x\", \"y\", \"z\", \"intensity\", \"ring\")"),
        FLOATS("--floats", "PointClouds.withFloats"),
        FORMAT("--format tum or euroc", "ReadOptions.withFormat"),
        LOG_TIMES("--start and --end", "the times of ReadOptions.withLogTimes"),
        MAX_GAP("--max-gap", "Sampling.withMaxGapNanos"),
        NATIVE_COLOURS("--native-colours", "PointClouds.withNativeColours"),
        POSE_TIMES("--times", "ReadOptions.withTimes"),
        ROTATION("--rotation rotvec or --rotation rpy", "ReadOptions.withRotationVectors or withRollPitchYaw"),
        SCALE("--scale", "PointClouds.withScale"),
        TIME_OFFSET("--time-offset", "PointClouds.withTimes"),
        TIME_UNIT("--time-unit", "PointClouds.withTimes"),
        ZERO_IS_HOLE("--zero-is-hole", "PointClouds.withZeroAsHole");

        private final String flag;
        private final String call;

        Setting(String flag, String call) {
            this.flag = flag;
            this.call = call;
        }
    }

    public String spell(Setting setting) {
        return either(setting.flag, setting.call);
    }

    public String column(String wanted, String actual) {
        return either("--column " + Source.argument(wanted + "=" + actual), call("withColumn", wanted, actual));
    }

    /** What to tell a user whose column has another name. */
    public String suggestRename(String wanted) {
        return "; if it has another name, use " + column(wanted, "NAME");
    }

    public String rowsWhere(String column, String value) {
        return either("--where " + Source.argument(column + "=" + value), call("withRowsWhere", column, value));
    }

    public String topic(String name) {
        return either("--topic " + Source.argument(name), call("withTopic", name));
    }

    /** The unit of a recording's field of point times. */
    public String timeUnit(String unit, String field) {
        return either("--time-unit " + unit, column("t [" + unit + "]", field));
    }

    /** Advice that only the command line can follow, and nothing for Java. */
    public String onCommandLine(String advice) {
        return either(advice, "");
    }

    public String either(String onCommandLine, String inJava) {
        return this == COMMAND_LINE ? onCommandLine : inJava;
    }

    private static String call(String method, String... arguments) {
        return Arrays.stream(arguments)
                .map(text -> '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(Collectors.joining(", ", "ReadOptions." + method + "(", ")"));
    }
}
