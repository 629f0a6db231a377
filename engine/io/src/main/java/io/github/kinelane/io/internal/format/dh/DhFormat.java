package io.github.kinelane.io.internal.format.dh;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.RobotFormat;
import java.io.IOException;

/** Any table is taken for one. */
public final class DhFormat implements RobotFormat {
    @Override
    public String name() {
        return "DH";
    }

    @Override
    public boolean recognises(Source source) {
        return true;
    }

    @Override
    public Robot read(Source source) throws IOException {
        return DhReader.read(source);
    }
}
