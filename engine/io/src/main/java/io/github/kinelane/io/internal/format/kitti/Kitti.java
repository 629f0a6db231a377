package io.github.kinelane.io.internal.format.kitti;

import io.github.kinelane.Frame;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.BinaryRecords;
import io.github.kinelane.io.internal.binary.Packed;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Cloud;
import io.github.kinelane.io.internal.rows.CloudReader;
import io.github.kinelane.io.internal.rows.CloudSink;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** KITTI's scans: four little-endian floats a point, and no header. */
public final class Kitti implements CloudSink {
    private static final List<Field> FIELDS = Stream.of("x", "y", "z", "intensity")
            .map(name -> new Field(name, Type.F32))
            .toList();
    private static final int POINT_BYTES = Values.recordBytes(FIELDS);

    private final Destination out;
    private final List<Field> fields;
    private final List<@Nullable Slot> slots = new ArrayList<>();

    public Kitti(Destination out, List<Field> fields, Source source) {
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

    public static CloudReader open(Source source) throws DataException {
        if (source.size() < 0 || source.size() % POINT_BYTES != 0) {
            throw source.error(
                    0,
                    source.size() < 0
                            ? "a KITTI scan must be a regular file, since only its size gives its count"
                            : "has " + source.size() + " bytes, which is no whole number of KITTI points of "
                                    + POINT_BYTES + " bytes");
        }
        return new CloudReader(
                Cloud.ofPoints(source.size() / POINT_BYTES, FIELDS, CloudEncoding.BINARY, 1, new Frame()),
                new BinaryRecords(source, CloudEncoding.BINARY));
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
    public @Nullable Verbatim verbatim(List<Field> given, ByteOrder order) {
        return given.equals(FIELDS) && order == ByteOrder.LITTLE_ENDIAN
                ? (records, count) -> out.write(records, POINT_BYTES * count)
                : null;
    }

    @Override
    public void commit() throws IOException {
        out.commit();
    }
}
