package io.github.kinelane.ros.internal.topic;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.Scans;
import io.github.kinelane.io.internal.rows.StreamCheck;
import io.github.kinelane.ros.internal.container.PartFile;
import io.github.kinelane.ros.internal.container.Room;
import io.github.kinelane.ros.internal.message.Message;
import io.github.kinelane.ros.internal.message.MessageType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A topic's clouds, laid out alike: their fields with no padding, and last the point's full time in place of its
 * maker's.
 */
final class ScanReader implements Scans {
    /** Points that stay in the cache while each of their fields is copied. */
    private static final int PIECE = 256;

    private static final int SCANS_LOOKED_AT = 4;

    private final Messages messages;
    private final Room room = new Room();
    private final List<InputChoices.Filter> filters;

    /** Those of the first scan. */
    private List<Field> given = List.of();

    private List<Field> fields = List.of();
    private String firstFrame = "";
    private final StreamCheck check;
    private @Nullable PointClock clock;
    private @Nullable Scan ready;

    ScanReader(Messages messages) throws IOException {
        this.messages = messages;
        check = StreamCheck.ofScans(messages.source, messages);
        filters = messages.source.inputChoices().filters.stream()
                .filter(filter -> filter.column().equalsIgnoreCase("frame_id"))
                .toList();
        advance();
        if (ready == null) {
            throw messages.source.error(
                    0,
                    Source.quote(topic()) + " has no points" + (filters.isEmpty() ? "" : " in that frame")
                            + ", so there is nothing to use");
        }
    }

    static Cloud.@Nullable Layout layout(MessageType type) {
        if (type.has("fields.datatype", "point_step", "data")) {
            return Cloud::ofPointCloud;
        }
        if (type.has("ranges", "intensities", "angle_increment", "time_increment") && !type.has("ranges.echoes")) {
            return Cloud::ofLaserScan;
        }
        return type.has("timebase", "points.offset_time") ? Cloud::ofLivox : null;
    }

    @Override
    public String topic() {
        return messages.topic();
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public String frame() {
        return firstFrame;
    }

    @Override
    public @Nullable Scan next() throws IOException {
        advance();
        Scan scan = ready;
        ready = null;
        if (scan == null) {
            check.finish();
        }
        return scan;
    }

    private void advance() throws IOException {
        while (ready == null && messages.next(this::decode)) {
            // Past the empty ones.
        }
    }

    private void decode(Message message) throws IOException {
        String frame = message.frame();
        if (!filters.stream().allMatch(filter -> Recording.same(filter.value(), frame))) {
            return;
        }
        filters.forEach(messages.source.inputChoices().ledger::use);
        Cloud cloud = requireNonNull(layout(message.type())).read(message, messages.time(message), messages);
        if (cloud.count() == 0) {
            return;
        }
        PointClock times = clock != null ? clock : begin(cloud, frame);
        check.add(frame, "", cloud.stamp(), new double[0], messages.number());
        if (!cloud.fields().equals(given)) {
            throw new IllegalArgumentException("it has other fields than the first scan; choose one sensor with "
                    + messages.source.caller().rowsWhere("frame_id", frame));
        }
        int step = Values.recordBytes(fields);
        ByteBuffer records = ByteBuffer.wrap(room.reset(PartFile.checkSize("a scan", (long) step * cloud.count())))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < cloud.count(); from += PIECE) {
            copy(cloud, times.columns, records, step, from, Math.min(PIECE, cloud.count() - from));
        }
        times.stamp(cloud, records, step);
        ready = new Scan(frame, times.first, times.last, records.array(), cloud.count());
    }

    /** The usual time from one scan of a frame to the next among the first few, or NaN if there is only one. */
    private double spacing(String frame) throws IOException {
        LongArrayList stamps = new LongArrayList();
        try (Messages ahead = messages.again()) {
            Messages.Action note = message -> {
                if (message.frame().equals(frame)) {
                    stamps.addLong(ahead.time(message));
                }
            };
            for (int read = 0; read < 4 * SCANS_LOOKED_AT && stamps.size() < SCANS_LOOKED_AT && ahead.next(note); ) {
                read++;
            }
        }
        long[] steps = IntStream.range(1, stamps.size())
                .mapToLong(k -> stamps.getLong(k) - stamps.getLong(k - 1))
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length == 0 ? Double.NaN : (double) steps[steps.length / 2];
    }

    private PointClock begin(Cloud cloud, String frame) throws IOException {
        firstFrame = frame;
        if (cloud.fields().isEmpty()) {
            throw new IllegalArgumentException("its points have no fields");
        }
        PointClock times = new PointClock(
                messages, TimeFields.of(messages.source, cloud.fields()), cloud.fields(), spacing(frame));
        given = cloud.fields();
        List<Field> kept = IntStream.range(0, given.size())
                .filter(k -> !times.columns.contains(k))
                .mapToObj(given::get)
                .toList();
        // The time keeps its name, though it comes last.
        List<Field> all = new ArrayList<>(Field.join(List.of(List.of(RowQueue.TIME), kept)));
        Collections.rotate(all, -1);
        fields = List.copyOf(all);
        clock = times;
        return times;
    }

    /** Fields that lie side by side in our byte order go together, eight bytes at a time. */
    private static void copy(Cloud cloud, List<Integer> leftOut, ByteBuffer out, int step, int first, int count) {
        List<Slot> slots = cloud.slots();
        int place = first * step;
        int next = 0;
        while (next < slots.size()) {
            int start = slots.get(next).at();
            int length = leftOut.contains(next) ? 0 : slots.get(next).type().bytes;
            next++;
            while (length > 0
                    && next < slots.size()
                    && cloud.records().order() == out.order()
                    && !leftOut.contains(next)
                    && slots.get(next).at() == start + length) {
                length += slots.get(next++).type().bytes;
            }
            while (length > 0) {
                int size = Math.min(Long.BYTES, Integer.highestOneBit(length));
                copy(cloud.records(), first * cloud.step() + start, cloud.step(), out, place, step, size, count);
                start += size;
                place += size;
                length -= size;
            }
        }
    }

    private static void copy(
            ByteBuffer in, int from, int inStep, ByteBuffer out, int to, int outStep, int size, int count) {
        for (int k = 0; k < count; k++) {
            if (size == Long.BYTES) {
                out.putLong(to + k * outStep, in.getLong(from + k * inStep));
            } else if (size == Integer.BYTES) {
                out.putInt(to + k * outStep, in.getInt(from + k * inStep));
            } else if (size == Short.BYTES) {
                out.putShort(to + k * outStep, in.getShort(from + k * inStep));
            } else {
                out.put(to + k * outStep, in.get(from + k * inStep));
            }
        }
    }
}
