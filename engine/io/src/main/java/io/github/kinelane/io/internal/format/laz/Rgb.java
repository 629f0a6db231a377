package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Decodes a colour byte by byte. Green and blue are guessed to change as red has. */
final class Rgb implements Item {
    private static final int NOT_GREY = 64;

    private final int at;
    private final Symbols changes;
    private final Symbols corrections;

    Rgb(Coder coder, int at) {
        this.at = at;
        changes = new Symbols(coder, 128, 1);
        corrections = new Symbols(coder, 256, 6);
    }

    @Override
    public void next(ByteBuffer point) throws IOException {
        int changed = changes.next(0);
        int low = update(point, 0, 0, changed);
        int high = update(point, 1, 0, changed);
        if ((changed & NOT_GREY) == 0) {
            point.putChar(at + 2, point.getChar(at)).putChar(at + 4, point.getChar(at));
            return;
        }
        update(point, 4, (low + update(point, 2, low, changed)) / 2, changed);
        update(point, 5, (high + update(point, 3, high, changed)) / 2, changed);
    }

    /** Returns how much the byte has changed. */
    private int update(ByteBuffer point, int place, int guessedChange, int changed) throws IOException {
        int last = Item.unsigned(point, at + place);
        if ((changed >> place & 1) != 0) {
            point.put(at + place, (byte) (corrections.next(place) + Math.max(0, Math.min(255, last + guessedChange))));
        }
        return Item.unsigned(point, at + place) - last;
    }
}
