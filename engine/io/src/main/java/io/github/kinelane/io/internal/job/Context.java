package io.github.kinelane.io.internal.job;

import io.github.kinelane.Kinelane;
import io.github.kinelane.Robot;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.TrajectoryLoader;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.text.TableWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What whoever starts a job gives it: an engine, files that are closed whatever happens, and how to read. */
public interface Context {
    Kinelane engine();

    InputChoices inputChoices();

    Source open(Path file) throws IOException;

    /** Opens the place for the result. */
    Destination destination() throws IOException;

    <T extends Closeable> T closeLater(T resource);

    default Robot robot(Path file) throws IOException {
        return Formats.robot(open(file));
    }

    default TableWriter table(List<List<Field>> parts) throws IOException {
        return closeLater(new TableWriter(destination(), parts));
    }

    default FrameReader frames(Path file, FrameReader.Hints hints, int rows) throws IOException {
        return new FrameReader(open(file), hints, FrameReader.Needs.FRAMES, rows);
    }

    /** Reads frames, and leaves the table's other columns out. */
    default FrameReader bareFrames(Path file, FrameReader.Hints hints, int rows) throws IOException {
        return new FrameReader(open(file), hints, FrameReader.Needs.BARE_FRAMES, rows);
    }

    default TrajectoryLoader.Samples trajectory(Path file, FrameReader.Hints hints, Sampling sampling)
            throws IOException {
        return TrajectoryLoader.load(open(file), hints, sampling.method());
    }
}
