package io.github.kinelane.io;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** What a file does not say of itself. It is immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions {
    /** Files as they are, with warnings going to the {@link System.Logger} named {@code io.github.kinelane}. */
    public static final ReadOptions DEFAULT =
            new ReadOptions(inputChoices -> {}, FrameReader.Hints.NONE, Warnings::log);

    final FrameReader.Hints hints;
    private final Consumer<InputChoices> choices;
    private final Consumer<String> warnings;

    private ReadOptions(Consumer<InputChoices> choices, FrameReader.Hints hints, Consumer<String> warnings) {
        this.choices = choices;
        this.hints = hints;
        this.warnings = warnings;
    }

    private ReadOptions with(Consumer<InputChoices> choice) {
        return new ReadOptions(choices.andThen(choice), hints, warnings);
    }

    /** With the column or field {@code actual} read as {@code wanted}, which may have a unit, as {@code x [mm]} has. */
    public ReadOptions withColumn(String wanted, String actual) {
        InputChoices.Rename rename = new InputChoices.Rename(wanted, actual);
        return with(inputChoices -> inputChoices.renames.add(rename));
    }

    /** With only the rows in which a column has this value, in each table that has the column. */
    public ReadOptions withRowsWhere(String column, String value) {
        InputChoices.Filter filter = new InputChoices.Filter(requireNonNull(column), requireNonNull(value));
        return with(inputChoices -> inputChoices.filters.add(filter));
    }

    /**
     * With a topic of a recording. It may be left out where only one fits, and given more than once for several inputs.
     */
    public ReadOptions withTopic(String name) {
        InputChoices.Topic topic = new InputChoices.Topic(requireNonNull(name));
        return with(inputChoices -> inputChoices.topics.add(topic));
    }

    /**
     * With only those messages of a recording that were logged from the first time to the last, in nanoseconds. Static
     * transforms always count.
     */
    public ReadOptions withLogTimes(long first, long last) {
        if (first > last) {
            throw new IllegalArgumentException("the first time, " + first + ", is after the last, " + last);
        }
        return with(inputChoices -> {
            inputChoices.start = first;
            inputChoices.end = last;
        });
    }

    /** With {@link TopicRows} giving a joint that a message lacks its last state, as every other reader does. */
    public ReadOptions withHeldJoints() {
        return with(inputChoices -> inputChoices.holdsJoints = true);
    }

    /** With the names of the floats that each point of a {@code .bin} file has, in place of KITTI's four. */
    public ReadOptions withBinaryFields(String... names) {
        List<String> fields = List.of(names);
        return with(inputChoices -> inputChoices.packedFields = fields);
    }

    /** With joint angles, their rates, and a pose's angles in degrees, unless a column's name gives a unit. */
    public ReadOptions withDegrees() {
        return with(inputChoices -> inputChoices.degrees = true);
    }

    /** With a pose's {@code rx ry rz} read as a rotation vector. */
    public ReadOptions withRotationVectors() {
        return with(inputChoices -> inputChoices.turns = InputChoices.Turns.ROTVEC);
    }

    /** With a pose's {@code rx ry rz} read as roll, pitch and yaw. */
    public ReadOptions withRollPitchYaw() {
        return with(inputChoices -> inputChoices.turns = InputChoices.Turns.RPY);
    }

    /** With the format of a frame table that has no header. */
    public ReadOptions withFormat(TrajectoryFormat format) {
        return new ReadOptions(choices, new FrameReader.Hints(format, hints.times()), warnings);
    }

    /** With a file of times, for poses that are matrices and have none. */
    public ReadOptions withTimes(Path file) {
        return new ReadOptions(choices, new FrameReader.Hints(hints.format(), file), warnings);
    }

    /** With each warning, in the form {@code file:line: cause}, going to the listener. */
    public ReadOptions withWarnings(Consumer<String> listener) {
        return new ReadOptions(choices, hints, requireNonNull(listener));
    }

    Source open(Path file) throws IOException {
        return Source.open(file, inputChoices());
    }

    InputChoices inputChoices() {
        InputChoices inputChoices = new InputChoices(warnings);
        choices.accept(inputChoices);
        return inputChoices;
    }
}
