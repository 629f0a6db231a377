package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.RobotFormat;
import io.github.kinelane.io.internal.xml.XmlElement;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** XML whose top element is {@code mujoco}. */
public final class MjcfFormat implements RobotFormat {
    private static final Pattern FIRST_ELEMENT = Pattern.compile("<([A-Za-z]\\w*)");

    @Override
    public String name() {
        return "MJCF";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        // Wide characters have zero bytes, and a licence may come first.
        String start = source.start(1 << 16).replace("\0", "");
        Matcher first = FIRST_ELEMENT.matcher(start.contains("<mujoco") ? XmlElement.withoutComments(start) : "");
        return first.find() && first.group(1).matches("mujoco|mujocoinclude");
    }

    @Override
    public Robot read(Source source) throws IOException {
        return new MjcfReader(Includes.expand(source)).read();
    }
}
