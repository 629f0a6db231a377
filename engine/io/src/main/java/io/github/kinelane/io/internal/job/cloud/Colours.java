package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.CloudFormat.ColourForm;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Survey;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns PCL's colour, which is packed into one field, into the three fields that other formats have, or those into it.
 */
final class Colours {
    private static final List<String> CHANNELS = List.of("red", "green", "blue", "alpha");

    /** Where each channel lies in the packed number. */
    private static final int[] SHIFTS = {16, 8, 0, 24};

    private final List<Field> given;
    private final boolean packs;

    /** The fields that are replaced; empty if the colours are as the format has them, or there are none. */
    private final List<Integer> places;

    private boolean wide;

    Colours(List<Field> given, CloudFormat format) {
        this.given = given;
        packs = format.colours() == ColourForm.PACKED;
        int packed = Names.find(given, List.of("rgb", "rgba"));
        List<Integer> channels = CHANNELS.stream()
                .map(name -> Names.find(given, List.of(name)))
                .takeWhile(place -> place >= 0
                        && given.get(place).lengthType() == null
                        && (given.get(place).type() == Type.U8
                                || given.get(place).type() == Type.U16))
                .toList();
        if (packs) {
            places = packed < 0 && channels.size() >= 3 ? channels : List.of();
        } else {
            places = packed >= 0
                            && given.get(packed).type() == Type.U32
                            && given.get(packed).lengthType() == null
                            && channels.isEmpty()
                    ? List.of(packed)
                    : List.of();
        }
    }

    boolean areForeign() {
        return !places.isEmpty();
    }

    private int channels() {
        return packs
                ? places.size()
                : Names.key(given.get(places.get(0)).name()).length();
    }

    List<Field> fields() {
        return replaced(
                given,
                packs
                        ? List.of(new Field(channels() == 3 ? "rgb" : "rgba", Type.U32))
                        : CHANNELS.stream()
                                .limit(channels())
                                .map(name -> new Field(name, Type.U8))
                                .toList());
    }

    Block apply(Block block) {
        List<Column> made = new ArrayList<>();
        long[] packed = packs ? new long[block.count()] : block.wholes(places.get(0));
        for (int channel = 0; channel < channels(); channel++) {
            long[] values = packs ? block.wholes(places.get(channel)) : new long[block.count()];
            int surplus = packs && given.get(places.get(channel)).type() == Type.U16 && wide ? Byte.SIZE : 0;
            for (int row = 0; row < block.count(); row++) {
                if (packs) {
                    if (values[row] >> surplus > 0xFF) {
                        throw new IllegalArgumentException(
                                "its first colours have 8 bits and later ones 16; give it as a regular file, which can be looked through first");
                    }
                    packed[row] |= values[row] >> surplus << SHIFTS[channel];
                } else {
                    values[row] = packed[row] >> SHIFTS[channel] & 0xFF;
                }
            }
            made.add(new Column.Wholes(values));
        }
        return new Block(block.count(), replaced(block.columns(), packs ? List.of(new Column.Wholes(packed)) : made));
    }

    /**
     * Many LAS files hold 8-bit colours in their 16-bit fields. A single larger value shows that this file has 16-bit
     * colours.
     */
    void findDepth(Survey survey) throws IOException {
        wide = packs
                && given.get(places.get(0)).type() == Type.U16
                && survey.of(Names.COLOURS, 0xFF).greatest() > 0xFF;
    }

    private <T> List<T> replaced(List<T> all, List<T> colour) {
        List<T> result = new ArrayList<>();
        for (int place = 0; place < all.size(); place++) {
            result.addAll(
                    place == places.get(0) ? colour : places.contains(place) ? List.of() : List.of(all.get(place)));
        }
        return result;
    }
}
