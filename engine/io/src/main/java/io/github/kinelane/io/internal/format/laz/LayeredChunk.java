package io.github.kinelane.io.internal.format.laz;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The points after the first of a chunk of formats 6 to 10. Each channel of the scanner has its own models. */
final class LayeredChunk implements Item {
    private static final int CHANNELS = 4;

    private final List<@Nullable Coder> coders = new ArrayList<>();
    private final @Nullable NewPoint[] channels = new NewPoint[CHANNELS];
    private final List<ByChannel> others = new ArrayList<>();

    /** Version 3 tells the other fields of a channel only as it changes, and lets them lag. Files depend on that. */
    private final boolean lags;

    private int channel;

    /** One layer's decoders, and its last bytes, for each channel. */
    private final class ByChannel {
        private final Packing.Layer layer;
        private final Coder coder;
        private final @Nullable Item[] items = new Item[CHANNELS];
        private final byte[][] lasts;
        private int current = channel;

        ByChannel(Packing.Layer layer, Coder coder, ByteBuffer first) {
            this.layer = layer;
            this.coder = coder;
            lasts = new byte[CHANNELS][layer.size()];
            first.get(layer.at(), lasts[current]);
            items[current] = layer.decoder().apply(coder);
        }

        void next(ByteBuffer point, int told) throws IOException {
            byte[] last = lasts[lags ? current : told];
            Item item = items[told];
            if (item == null) {
                item = layer.decoder().apply(coder);
                items[told] = item;
                lasts[told] = lasts[current].clone();
                last = lasts[told];
            }
            current = told;
            item.next(point.put(layer.at(), last));
            point.get(layer.at(), last);
        }
    }

    /** Reads the layers' sizes, and then the layers, which may take so many bytes in all. */
    LayeredChunk(Input input, List<Packing> parts, ByteBuffer first, long room) throws IOException {
        lags = parts.get(0).version() == 3;
        List<Packing.Layer> layers =
                parts.stream().flatMap(part -> part.layers().stream()).toList();
        ByteBuffer sizes = input.nextBytes(Integer.BYTES * (NewPoint.LAYERS + layers.size()));
        for (long left = room; sizes.hasRemaining(); ) {
            long size = Integer.toUnsignedLong(sizes.getInt());
            left -= size;
            if (left < 0) {
                throw new IllegalArgumentException("a chunk claims over " + room + " bytes, which is the limit here");
            }
            coders.add(
                    size == 0 && !coders.isEmpty()
                            ? null
                            : new Coder(new Input(input.nextBytes((int) size).array())));
        }
        channel = first.get(NewPoint.FLAGS) >> 4 & 3;
        channels[channel] = new NewPoint(coders, first);
        for (int k = 0; k < layers.size(); k++) {
            Coder coder = coders.get(NewPoint.LAYERS + k);
            if (coder != null) {
                others.add(new ByChannel(layers.get(k), coder, first));
            }
        }
    }

    @Override
    public void next(ByteBuffer point) throws IOException {
        NewPoint current = requireNonNull(channels[channel]);
        int changed = current.changes();
        boolean switches = (changed & NewPoint.NEW_CHANNEL) != 0;
        if (switches) {
            channel = (channel + current.channelSteps.next(0) + 1) % CHANNELS;
            NewPoint known = channels[channel];
            current = known != null ? known : new NewPoint(coders, current.point);
            channels[channel] = current;
            current.point.put(NewPoint.FLAGS, (byte) ((current.point.get(NewPoint.FLAGS) & ~0x30) | channel << 4));
        }
        current.next(changed);
        point.put(0, current.point.array());
        for (ByChannel other : others) {
            other.next(point, switches || !lags ? channel : 0);
        }
    }
}
