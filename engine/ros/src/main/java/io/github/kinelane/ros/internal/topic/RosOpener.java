package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.ros.internal.container.Parts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The service by which io finds this jar. */
public final class RosOpener implements Recording.Opener {
    /** For the service loader. */
    public RosOpener() {}

    @Override
    public Recording open(Source source, List<Path> files) throws IOException {
        return new RosRecording(source, Parts.open(source, files));
    }
}
