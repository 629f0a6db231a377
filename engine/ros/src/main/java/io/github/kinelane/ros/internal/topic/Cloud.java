package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.ros.internal.container.PartFile;
import io.github.kinelane.ros.internal.message.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A message's points as packed records, whatever message it is.
 *
 * @param slots where each field lies in a record
 * @param stamp what the points' times may count from
 * @param fromStamp whether the type of message says that they do
 */
record Cloud(
        List<Field> fields, List<Slot> slots, ByteBuffer records, int step, int count, long stamp, boolean fromStamp) {
    /** By PointField's numbers for them. */
    private static final List<Type> TYPES = List.of(
            Type.I8, Type.U8, Type.I16, Type.U16, Type.I32, Type.U32, Type.F32, Type.F64, Type.I64, Type.U64, Type.U8);

    private static final int POINTS_LOOKED_AT = 64;

    /** Reads one kind of message. */
    interface Layout {
        Cloud read(Message message, long stamp, Messages messages);
    }

    static Cloud ofPointCloud(Message message, long stamp, Messages messages) {
        long step = message.whole("point_step");
        List<Field> fields = new ArrayList<>();
        List<Slot> slots = new ArrayList<>();
        long width = message.whole("width");
        long height = message.whole("height");
        if (width <= 0 || height <= 0) {
            return new Cloud(fields, slots, ByteBuffer.allocate(0), 0, 0, stamp, false);
        }
        message.each("fields", field -> addField(field, step, fields, slots, messages));
        ByteBuffer data = message.bytes("data");
        if (step <= 0 || width > data.remaining() / step / height) {
            throw new IllegalArgumentException("it claims " + width + " by " + height + " points of " + step
                    + " bytes, but has only " + data.remaining() + " bytes");
        }
        // Some drivers write 0 for the step between rows, or the length of all the data.
        long rowStep = message.whole("row_step");
        int row = (int) (width * step);
        if (height > 1 && rowStep > row && rowStep <= (data.remaining() - row) / (height - 1)) {
            for (int k = 1; k < height; k++) {
                data.put(k * row, data, (int) (k * rowStep), row);
            }
        }
        Cloud cloud = new Cloud(fields, slots, data, (int) step, (int) (width * height), stamp, false);
        cloud.chooseByteOrder(message.whole("is_bigendian") != 0, messages);
        return cloud;
    }

    /** RViz does not look at the flag, so some drivers get it wrong. */
    private void chooseByteOrder(boolean big, Messages messages) {
        ByteOrder stated = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteOrder other = big ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        boolean wrong = absurdShare(stated) > 0.1 && absurdShare(other) == 0;
        if (wrong) {
            messages.warnOnce(
                    "order",
                    "is_bigendian is " + big + " on " + Source.quote(messages.topic())
                            + ", but its points make sense only in the other byte order, and are read in that");
        }
        records.order(wrong ? other : stated);
    }

    /** The share of some coordinates, of those that are not zero or NaN, that no sensor could have measured. */
    private double absurdShare(ByteOrder order) {
        records.order(order);
        int looked = 0;
        int absurd = 0;
        for (int field = 0; field < fields.size(); field++) {
            Slot slot = slots.get(field);
            for (int k = 0;
                    slot.type().isReal() && isCoordinate(fields.get(field).name()) && k < count;
                    k += 1 + count / POINTS_LOOKED_AT) {
                double size = Math.abs(Values.getNumber(records, k * step + slot.at(), slot.type()));
                looked += size > 0 ? 1 : 0;
                absurd += size > 0 && Double.isFinite(size) && (size < 1e-25 || size > 1e9) ? 1 : 0;
            }
        }
        return (double) absurd / Math.max(1, looked);
    }

    private static boolean isCoordinate(String name) {
        return name.equals("x") || name.equals("y") || name.equals("z");
    }

    private static void addField(Message field, long step, List<Field> fields, List<Slot> slots, Messages messages) {
        String name = field.text("name");
        long code = field.whole("datatype");
        long count = Math.max(1, field.whole("count"));
        long offset = field.whole("offset");
        if (name.isEmpty() || name.equals(Names.PADDING)) {
            return;
        }
        if (code < 1 || code > TYPES.size()) {
            throw new IllegalArgumentException("field " + Source.quote(name) + " has the unknown type " + code);
        }
        Type stated = TYPES.get((int) code - 1);
        boolean overhangs = offset < 0 || offset > step - count * stated.bytes;
        if (overhangs && !isCoordinate(name)) {
            messages.warnOnce(
                    "overhang",
                    "field " + Source.quote(name) + " of " + Source.quote(messages.topic())
                            + " lies past the end of a point, and is left out like any more such");
            return;
        }
        if (overhangs || count > Schema.MAX_FIELDS - fields.size()) {
            throw new IllegalArgumentException("field " + Source.quote(name) + " does not fit in a point of " + step
                    + " bytes and at most " + Schema.MAX_FIELDS + " values");
        }
        // A colour that is packed into a float is no number.
        Type type = stated == Type.F32 && (name.equals("rgb") || name.equals("rgba")) ? Type.U32 : stated;
        for (int k = 0; k < count; k++) {
            fields.add(new Field(count == 1 ? name : name + "_" + k, type));
            slots.add(new Slot((int) offset + k * type.bytes, type));
        }
    }

    /** A ray with no return within the scanner's range gives no point. */
    static Cloud ofLaserScan(Message message, long stamp, Messages messages) {
        double[] ranges = message.numbers("ranges");
        double[] intensities = message.numbers("intensities");
        double start = message.number("angle_min");
        double turn = message.number("angle_increment");
        double pause = RayTimes.increment(message, messages);
        double least = message.number("range_min");
        double greatest = message.number("range_max");
        List<Field> fields =
                Field.join(List.of(floats("x", "y", "z", "intensity"), List.of(new Field("t", Type.F64).in("s"))));
        ByteBuffer records = room(fields, ranges.length);
        for (int k = 0; k < ranges.length; k++) {
            if (ranges[k] >= least && ranges[k] > 0 && ranges[k] < greatest) {
                records.putFloat((float) (ranges[k] * Math.cos(start + k * turn)))
                        .putFloat((float) (ranges[k] * Math.sin(start + k * turn)))
                        .putFloat(0)
                        .putFloat(k < intensities.length ? (float) intensities[k] : 0)
                        .putDouble(k * pause);
            }
        }
        return filled(fields, records, stamp);
    }

    /** Its own time base is exact, if it is on the stamp's clock. */
    static Cloud ofLivox(Message message, long stamp, Messages messages) {
        List<String> bytes = List.of("reflectivity", "tag", "line");
        List<Field> fields = Field.join(List.of(
                floats("x", "y", "z"),
                bytes.stream().map(name -> new Field(name, Type.U8)).toList(),
                List.of(new Field("t", Type.U32).in("ns"))));
        ByteBuffer records = room(fields, message.count("points"));
        message.each("points", point -> {
            records.putFloat((float) point.number("x"))
                    .putFloat((float) point.number("y"))
                    .putFloat((float) point.number("z"));
            bytes.forEach(name -> records.put((byte) point.whole(name)));
            records.putInt((int) point.whole("offset_time"));
        });
        long base = message.whole("timebase");
        return filled(fields, records, base > 0 && Math.abs((double) base - (double) stamp) < 1e9 ? base : stamp);
    }

    private static List<Field> floats(String... names) {
        return Arrays.stream(names).map(name -> new Field(name, Type.F32)).toList();
    }

    private static ByteBuffer room(List<Field> fields, int count) {
        return ByteBuffer.allocate(PartFile.checkSize("a scan", (long) count * Values.recordBytes(fields)))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Cloud filled(List<Field> fields, ByteBuffer records, long stamp) {
        int step = Values.recordBytes(fields);
        return new Cloud(fields, Slot.inTurn(fields), records, step, records.position() / step, stamp, true);
    }
}
