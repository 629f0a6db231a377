package io.github.kinelane.io.internal.format.laz;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A run of a record's bytes as LASzip lists it: its type, its place and size, and the version of its packing. */
record Packing(int type, int at, int size, int version) {
    // The types.
    private static final int BYTES = 0;
    private static final int OLD_POINT = 6;
    private static final int TIME = 7;
    private static final int OLD_COLOUR = 8;
    private static final int OLD_WAVE = 9;
    private static final int NEW_POINT = 10;
    private static final int COLOUR = 11;
    private static final int COLOUR_AND_INFRARED = 12;
    private static final int WAVE = 13;
    private static final int LAYERED_BYTES = 14;

    /** Of the types from the old point on. */
    private static final List<Integer> SIZES = List.of(20, 8, 6, 29, NewPoint.BYTES, 6, 8, 29);

    /** Some bytes that have a layer of their own. */
    record Layer(int at, int size, Function<Coder, Item> decoder) {}

    boolean isKnown(boolean layered) {
        boolean isPoint = type == OLD_POINT || type == NEW_POINT;
        boolean sized = type == BYTES
                || type == LAYERED_BYTES
                || (type >= OLD_POINT && type < LAYERED_BYTES && size == SIZES.get(type - OLD_POINT));
        return sized
                && isPoint == (at == 0)
                && layered == (type >= NEW_POINT)
                && (version + 1) / 2 == (layered ? 2 : 1);
    }

    /** For a chunk without layers, which starts with this point. */
    List<Item> items(Coder coder, ByteBuffer first) {
        boolean old = version == 1;
        if (type == BYTES && !old) {
            return IntStream.range(at, at + size)
                    .mapToObj(place -> Item.changingByte(coder, place))
                    .toList();
        }
        return List.of(
                switch (type) {
                    case OLD_POINT -> old ? new FirstVersion.Point(coder) : new OldPoint(coder);
                    case TIME ->
                        old ? new FirstVersion.Time(coder, at) : new GpsTimes(coder, at, first.getLong(at), true);
                    case OLD_COLOUR -> old ? FirstVersion.bytes(coder, at, size, true) : new Rgb(coder, at);
                    case OLD_WAVE -> new WavePacket(coder, at);
                    default -> FirstVersion.bytes(coder, at, size, false);
                });
    }

    /** Those after the point's own. */
    List<Layer> layers() {
        Layer colour = new Layer(at, 6, coder -> new Rgb(coder, at));
        return switch (type) {
            case NEW_POINT -> List.of();
            case COLOUR -> List.of(colour);
            case COLOUR_AND_INFRARED ->
                List.of(colour, new Layer(at + 6, 2, coder -> Item.nearInfrared(coder, at + 6)));
            case WAVE -> List.of(new Layer(at, size, coder -> new WavePacket(coder, at)));
            default ->
                IntStream.range(at, at + size)
                        .mapToObj(place -> new Layer(place, 1, coder -> Item.changingByte(coder, place)))
                        .toList();
        };
    }
}
