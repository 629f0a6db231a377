package io.github.kinelane.io.internal.format.urdf;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.RobotFormat;
import java.io.IOException;
import java.util.Locale;

/** It takes any XML that no format before it has, so as to say what that is. */
public final class UrdfFormat implements RobotFormat {
    @Override
    public String name() {
        return "URDF";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        // Zero bytes and marks of the charset are passed over.
        return source.start(4096).replaceFirst("^[^!-~]+", "").startsWith("<")
                || source.name().toLowerCase(Locale.ROOT).matches(".*\\.(urdf|xacro|xml)");
    }

    @Override
    public Robot read(Source source) throws IOException {
        return UrdfReader.read(source);
    }
}
