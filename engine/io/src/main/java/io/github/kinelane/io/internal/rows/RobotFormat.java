package io.github.kinelane.io.internal.rows;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;

/** A format that describes a robot. */
public interface RobotFormat extends Format {
    /** Tells by the first bytes or the name, and takes nothing from the stream. */
    boolean recognises(Source source) throws IOException;

    Robot read(Source source) throws IOException;
}
