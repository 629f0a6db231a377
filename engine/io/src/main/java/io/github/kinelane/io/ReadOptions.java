package io.github.kinelane.io;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.file.Reading;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a file does not say of itself. It is immutable: each {@code with} method returns a changed copy. */
public final class ReadOptions {
    /** Files as they are, with warnings going to the {@link System.Logger} named {@code io.github.kinelane}. */
    public static final ReadOptions DEFAULT =
            new ReadOptions(List.of(), false, Reading.Turns.UNKNOWN, FrameReader.Hints.NONE, Warnings::log);

    final FrameReader.Hints hints;
    private final List<Reading.Rename> columns;
    private final boolean degrees;
    private final Reading.Turns turns;
    private final Consumer<String> warnings;

    private ReadOptions(
            List<Reading.Rename> columns,
            boolean degrees,
            Reading.Turns turns,
            FrameReader.Hints hints,
            Consumer<String> warnings) {
        this.columns = columns;
        this.degrees = degrees;
        this.turns = turns;
        this.hints = hints;
        this.warnings = warnings;
    }

    /** With the column or field {@code actual} read as {@code wanted}, which may have a unit, as {@code x [mm]} has. */
    public ReadOptions withColumn(String wanted, String actual) {
        List<Reading.Rename> more = Stream.concat(columns.stream(), Stream.of(new Reading.Rename(wanted, actual)))
                .toList();
        return new ReadOptions(more, degrees, turns, hints, warnings);
    }

    /** With joint angles, their rates, and a pose's angles in degrees, unless a column's name gives a unit. */
    public ReadOptions withDegrees() {
        return new ReadOptions(columns, true, turns, hints, warnings);
    }

    /** With a pose's {@code rx ry rz} read as a rotation vector. */
    public ReadOptions withRotationVectors() {
        return new ReadOptions(columns, degrees, Reading.Turns.ROTVEC, hints, warnings);
    }

    /** With a pose's {@code rx ry rz} read as roll, pitch and yaw. */
    public ReadOptions withRollPitchYaw() {
        return new ReadOptions(columns, degrees, Reading.Turns.RPY, hints, warnings);
    }

    /** With the format of a frame table that has no header. */
    public ReadOptions withFormat(TrajectoryFormat format) {
        return new ReadOptions(columns, degrees, turns, new FrameReader.Hints(format, hints.times()), warnings);
    }

    /** With a file of times, for poses that are matrices and have none. */
    public ReadOptions withTimes(Path file) {
        return new ReadOptions(columns, degrees, turns, new FrameReader.Hints(hints.format(), file), warnings);
    }

    /** With each warning, in the form {@code file:line: cause}, going to the listener. */
    public ReadOptions withWarnings(Consumer<String> listener) {
        return new ReadOptions(columns, degrees, turns, hints, requireNonNull(listener));
    }

    Source open(Path file) throws IOException {
        return Source.open(file, reading());
    }

    Reading reading() {
        return new Reading(columns, degrees, turns, warnings);
    }
}
