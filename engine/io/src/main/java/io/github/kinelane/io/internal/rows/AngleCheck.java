package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Source;

/** Warns once if angles that should be radians look like degrees. */
public final class AngleCheck {
    /** Past a whole turn, with room for one that was rounded up. */
    private static final double LARGE = 6.5;

    private final Source source;
    private final String remedy;
    private boolean warned;

    public AngleCheck(Source source, String remedy) {
        this.source = source;
        this.remedy = remedy;
    }

    public void check(String column, double angle, long line) {
        if (!warned && Math.abs(angle) > LARGE) {
            warned = true;
            source.warn(
                    line,
                    Source.quote(column) + " holds " + angle + ", which looks like degrees but is read as radians; "
                            + remedy);
        }
    }

    public void check(String column, double[] angles, Block block) {
        for (int row = 0; row < block.count() && !warned; row++) {
            check(column, angles[row], block.line(row));
        }
    }
}
