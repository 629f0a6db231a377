package io.github.kinelane.io.internal.format;

import io.github.kinelane.DhChain;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.dh.DhReader;
import io.github.kinelane.io.internal.format.urdf.UrdfReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads a robot in whichever format it has. */
public final class RobotReader {
    private RobotReader() {}

    /** A DH table's rows are added to the chain, which sets their convention. */
    public static Robot read(Source source, DhChain chain) throws IOException {
        // Zero bytes and marks of the charset are passed over.
        String start = new String(source.peek(4096), StandardCharsets.ISO_8859_1).replaceFirst("^[^!-~]+", "");
        boolean xml =
                start.startsWith("<") || source.name().toLowerCase(Locale.ROOT).matches(".*\\.(urdf|xacro|xml)");
        return xml ? UrdfReader.read(source) : DhReader.read(source, chain);
    }
}
