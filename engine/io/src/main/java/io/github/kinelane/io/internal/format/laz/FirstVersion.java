package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The items as LASzip packed them before its version 2. */
final class FirstVersion {
    private FirstVersion() {}

    /** With a bit for each byte that says whether it has changed, or else with all stored. */
    static Item bytes(Coder coder, int at, int count, boolean flagged) {
        Symbols changes = new Symbols(coder, 64, 1);
        Integers values = new Integers(coder, 8, count);
        return point -> {
            int changed = flagged ? changes.next(0) : -1;
            for (int k = 0; k < count; k++) {
                if ((changed >> k & 1) != 0) {
                    point.put(at + k, (byte) values.next(point.get(at + k), k));
                }
            }
        };
    }

    static final class Point implements Item {
        private final Integers[] axes = new Integers[3];
        private final Symbols changes;
        private final Symbols returns;
        private final Symbols classes;
        private final Symbols users;
        private final Integers intensities;
        private final Integers angles;
        private final Integers sources;
        private final int[][] lastSteps = new int[2][3];
        private int turn;

        Point(Coder coder) {
            Arrays.setAll(axes, axis -> new Integers(coder, 32, 20));
            changes = new Symbols(coder, 64, 1);
            returns = new Symbols(coder, 256, 256);
            classes = new Symbols(coder, 256, 256);
            users = new Symbols(coder, 256, 256);
            intensities = new Integers(coder, 16, 1);
            angles = new Integers(coder, 8, 2);
            sources = new Integers(coder, 16, 1);
        }

        @Override
        public void next(ByteBuffer point) throws IOException {
            for (int axis = 0; axis < 2; axis++) {
                int[] last = lastSteps[axis];
                int median = Math.max(Math.min(last[0], last[1]), Math.min(Math.max(last[0], last[1]), last[2]));
                last[turn] = axes[axis].next(median, axis * Math.min(axes[0].length, 19));
                point.putInt(Integer.BYTES * axis, point.getInt(Integer.BYTES * axis) + last[turn]);
            }
            turn = (turn + 1) % 3;
            int length = (axes[0].length + axes[1].length) / 2;
            point.putInt(2 * Integer.BYTES, axes[2].next(point.getInt(2 * Integer.BYTES), Math.min(length, 19)));
            int changed = changes.next(0);
            if ((changed & 32) != 0) {
                point.putChar(OldPoint.INTENSITY, (char) intensities.next(point.getChar(OldPoint.INTENSITY), 0));
            }
            OldPoint.follow(point, OldPoint.RETURNS, returns, changed & 16);
            OldPoint.follow(point, OldPoint.CLASS, classes, changed & 8);
            if ((changed & 4) != 0) {
                point.put(OldPoint.ANGLE, (byte) angles.next(point.get(OldPoint.ANGLE), length < 3 ? 1 : 0));
            }
            OldPoint.follow(point, OldPoint.USER, users, changed & 2);
            if ((changed & 1) != 0) {
                point.putChar(OldPoint.SOURCE, (char) sources.next(point.getChar(OldPoint.SOURCE), 0));
            }
        }
    }

    static final class Time implements Item {
        private static final int WHOLE = 510;

        private final Coder coder;
        private final int at;
        private final Symbols multiples;
        private final Symbols firstCodes;
        private final Integers corrections;
        private int step;
        private int extremes;

        Time(Coder coder, int at) {
            this.coder = coder;
            this.at = at;
            multiples = new Symbols(coder, WHOLE + 2, 1);
            firstCodes = new Symbols(coder, 3, 1);
            corrections = new Integers(coder, 32, 6);
        }

        @Override
        public void next(ByteBuffer point) throws IOException {
            boolean first = step == 0;
            int code = first ? firstCodes.next(0) : multiples.next(0);
            if (code == (first ? 2 : WHOLE)) {
                point.putLong(at, coder.wideBits());
            } else if (first && code == 1) {
                step = corrections.next(0, 0);
                point.putLong(at, point.getLong(at) + step);
            } else if (!first && code < WHOLE) {
                int change = corrections.next(
                        code == 0 ? step / 4 : code * step, code < 2 ? 2 - code : code < 10 ? 3 : code < 50 ? 4 : 5);
                if (code == 1 || ((code == 0 || code == WHOLE - 1) && ++extremes > 3)) {
                    step = change;
                    extremes = 0;
                }
                point.putLong(at, point.getLong(at) + change);
            }
        }
    }
}
