package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The first 20 bytes of point formats 0 to 5. */
final class OldPoint implements Item {
    // Places in the record.
    static final int INTENSITY = 12;
    static final int RETURNS = 14;
    static final int CLASS = 15;
    static final int ANGLE = 16;
    static final int USER = 17;
    static final int SOURCE = 18;

    /** The kind of a point, in hexadecimal: a row for each number of returns, and a digit for each return. */
    private static final String[] KINDS = {
        "fedcba98", "e0136aa9", "d1247bba", "c3458ccb", "b6789ddc", "aabcdeed", "9abcdefe", "89abcdef"
    };

    private final Symbols changes;
    private final Symbols returns;
    private final Symbols classes;
    private final Symbols angles;
    private final Symbols users;
    private final Integers intensities;
    private final Integers sources;
    private final Positions positions;
    private final int[] lastIntensities = new int[16];

    OldPoint(Coder coder) {
        changes = new Symbols(coder, 64, 1);
        returns = new Symbols(coder, 256, 256);
        classes = new Symbols(coder, 256, 256);
        angles = new Symbols(coder, 256, 2);
        users = new Symbols(coder, 256, 256);
        intensities = new Integers(coder, 16, 4);
        sources = new Integers(coder, 16, 1);
        positions = new Positions(coder, coder, 0);
    }

    /** A byte whose model is picked by its last value. */
    static void follow(ByteBuffer point, int at, Symbols symbols, int changed) throws IOException {
        if (changed != 0) {
            point.put(at, (byte) symbols.next(Item.unsigned(point, at)));
        }
    }

    @Override
    public void next(ByteBuffer point) throws IOException {
        int changed = changes.next(0);
        follow(point, RETURNS, returns, changed & 32);
        int flags = Item.unsigned(point, RETURNS);
        int kind = Character.digit(KINDS[flags >> 3 & 7].charAt(flags & 7), 16);
        if ((changed & 16) != 0) {
            lastIntensities[kind] = intensities.next(lastIntensities[kind], Math.min(kind, 3));
        }
        point.putChar(INTENSITY, (char) lastIntensities[kind]);
        follow(point, CLASS, classes, changed & 8);
        if ((changed & 4) != 0) {
            point.put(ANGLE, (byte) (point.get(ANGLE) + angles.next(flags >> 6 & 1)));
        }
        follow(point, USER, users, changed & 2);
        if ((changed & 1) != 0) {
            point.putChar(SOURCE, (char) sources.next(point.getChar(SOURCE), 0));
        }
        positions.next(point, kind, flags & 7, flags >> 3 & 7);
    }
}
