package io.github.kinelane.io.internal.format.kitti;

import io.github.kinelane.io.internal.binary.Packed;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Transcription;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

final class ScanWriter implements Sink, Transcription.Target {
    private static final List<Field> FIELDS = KittiScans.FIELDS;
    private static final int POINT_BYTES = Values.recordBytes(FIELDS);

    private final Destination out;
    private final List<Field> fields;
    private final List<@Nullable Slot> slots = new ArrayList<>();

    ScanWriter(Destination out, List<Field> fields, Source source) {
        this.out = out;
        this.fields = fields;
        fields.forEach(field -> slots.add(null));
        for (int k = 0; k < FIELDS.size(); k++) {
            int place = Names.find(
                    fields, k < 3 ? List.of(FIELDS.get(k).name()) : List.of("intensity", "reflectance", "remission"));
            if (place >= 0) {
                slots.set(place, Slot.inTurn(FIELDS).get(k));
            }
        }
        List<String> lost = IntStream.range(0, fields.size())
                .filter(k -> slots.get(k) == null)
                .mapToObj(k -> fields.get(k).name())
                .toList();
        if (!lost.isEmpty()) {
            source.warn(
                    0,
                    "a KITTI scan has no place for " + Source.quote(String.join(", ", lost)) + ", which are left out");
        }
    }

    @Override
    public Pipeline.Step preparePoints(Block block) {
        // Records that were read with other fields in them must not be written as they are.
        Block plain = fields.equals(FIELDS)
                ? block
                : new Block(
                        block.count(),
                        block.columns().stream().map(Column::resolved).toList());
        ByteBuffer records = Packed.pack(plain, fields, slots, POINT_BYTES, ByteOrder.LITTLE_ENDIAN);
        return () -> out.write(records.array(), POINT_BYTES * block.count());
    }

    @Override
    public Transcription.Layout layout() {
        return new Transcription.Layout(slots, POINT_BYTES, ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void write(byte[] records, int count) throws IOException {
        out.write(records, POINT_BYTES * count);
    }

    @Override
    public void commit() throws IOException {
        out.commit();
    }
}
