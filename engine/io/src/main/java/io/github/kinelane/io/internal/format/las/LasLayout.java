package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.Lines;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The fields of a LAS point, which between them hold every bit of its record. They have the names that laspy gives
 * them.
 */
final class LasLayout {
    private static final int DESCRIPTION_BYTES = 192;

    /** By the number that a description of extra bytes gives, less one. */
    private static final List<Type> EXTRA_TYPES =
            List.of(Type.U8, Type.I8, Type.U16, Type.I16, Type.U32, Type.I32, Type.U64, Type.I64, Type.F32, Type.F64);

    // Places and bits in a description of extra bytes.
    private static final int TYPE = 2;
    private static final int OPTIONS = 3;
    private static final int NAME = 4;
    static final int NAME_BYTES = 32;
    private static final int SCALE = 112;
    private static final int OFFSET = 136;
    private static final int HAS_SCALE = 8;
    private static final int HAS_OFFSET = 16;

    final List<String> names = new ArrayList<>();
    final List<Slot> slots = new ArrayList<>();
    int size;

    private final ByteArrayOutputStream descriptions = new ByteArrayOutputStream();

    /** The fields of a point format, with x, y and z as plain whole numbers. */
    LasLayout(int format) {
        if (format > 10) {
            throw new IllegalArgumentException("there is no point format " + format);
        }
        add(Type.I32, "x", "y", "z");
        add(Type.U16, "intensity");
        if (format < 6) {
            addBits("return_number 3", "number_of_returns 3", "scan_direction_flag 1", "edge_of_flight_line 1");
            addBits("classification 5", "synthetic 1", "key_point 1", "withheld 1");
            add(Type.I8, "scan_angle_rank");
            add(Type.U8, "user_data");
        } else {
            addBits("return_number 4", "number_of_returns 4");
            addBits(
                    "synthetic 1",
                    "key_point 1",
                    "withheld 1",
                    "overlap 1",
                    "scanner_channel 2",
                    "scan_direction_flag 1",
                    "edge_of_flight_line 1");
            add(Type.U8, "classification", "user_data");
            add(Type.I16, "scan_angle");
        }
        add(Type.U16, "point_source_id");
        if (format != 0 && format != 2) {
            add(Type.F64, "gps_time");
        }
        if (Set.of(2, 3, 5, 7, 8, 10).contains(format)) {
            add(Type.U16, "red", "green", "blue");
        }
        if (format == 8 || format == 10) {
            add(Type.U16, "nir");
        }
        if (Set.of(4, 5, 9, 10).contains(format)) {
            add(Type.U8, "wavepacket_index");
            add(Type.U64, "wavepacket_offset");
            add(Type.U32, "wavepacket_size");
            add(Type.F32, "return_point_wave_location", "x_t", "y_t", "z_t");
        }
    }

    /** The fields of a file's points, with its scales and its extra bytes. */
    static LasLayout of(LasHeader header) {
        LasLayout layout = new LasLayout(header.format());
        for (int axis = 0; axis < 3; axis++) {
            layout.slots.set(
                    axis, new Slot(Integer.BYTES * axis, Type.I32, 0, 0, header.scale(axis), header.offset(axis)));
        }
        for (LasHeader.Entry entry : header.entries) {
            for (int at = 0;
                    entry.user().equals("LASF_Spec")
                            && entry.id() == 4
                            && at + DESCRIPTION_BYTES <= entry.length()
                            && layout.size < header.pointSize();
                    at += DESCRIPTION_BYTES) {
                layout.addDescribed(header, entry.body() + at);
            }
        }
        if (layout.size > header.pointSize()
                || layout.names.size() + header.pointSize() - layout.size > Schema.MAX_FIELDS) {
            throw new IllegalArgumentException(
                    "its points have " + header.pointSize() + " bytes, but their fields need " + layout.size
                            + ", and there may be " + Schema.MAX_FIELDS + " at most");
        }
        layout.addUndescribed(header.pointSize() - layout.size);
        return layout;
    }

    private void add(Type type, String... more) {
        for (String name : more) {
            add(name, new Slot(size, type));
        }
    }

    private void add(String name, Slot slot) {
        names.add(name);
        slots.add(slot);
        size += slot.type().bytes;
    }

    /** The parts of one byte from its lowest bit up, each as its name and its bits. */
    private void addBits(String... parts) {
        int shift = 0;
        for (String part : parts) {
            List<String> words = Lines.words(part);
            int bits = Integer.parseInt(words.get(1));
            names.add(words.get(0));
            slots.add(new Slot(size, Type.U8, shift, bits, 0, 0));
            shift += bits;
        }
        size++;
    }

    private void addUndescribed(int count) {
        for (int k = 0; k < count; k++) {
            add(Type.U8, "extra_" + size);
        }
    }

    private void addDescribed(LasHeader header, int at) {
        int number = header.bytes.get(at + TYPE) & 0xFF;
        int options = header.bytes.get(at + OPTIONS) & 0xFF;
        if (number > 3 * EXTRA_TYPES.size()) {
            throw new IllegalArgumentException("there is no type " + number + " of extra bytes");
        }
        if (number == 0) {
            addUndescribed(options);
            return;
        }
        String name = header.text(at + NAME, NAME_BYTES).replaceAll("[\\s\\p{Cc}]+", "_");
        // Older files have pairs and triples too.
        int parts = (number - 1) / EXTRA_TYPES.size() + 1;
        for (int part = 0; part < parts; part++) {
            double scale = (options & HAS_SCALE) != 0
                    ? header.bytes.getDouble(at + SCALE + Double.BYTES * part)
                    : (options & HAS_OFFSET) != 0 ? 1 : 0;
            double offset = (options & HAS_OFFSET) != 0 ? header.bytes.getDouble(at + OFFSET + Double.BYTES * part) : 0;
            add(
                    name.isEmpty() ? "extra_" + size : parts == 1 ? name : name + "_" + part,
                    new Slot(size, EXTRA_TYPES.get((number - 1) % EXTRA_TYPES.size()), 0, 0, scale, offset));
        }
    }

    /** Adds a field in extra bytes, and returns its slot. */
    Slot addExtra(Field field) {
        if (descriptions.size() + DESCRIPTION_BYTES > Character.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "LAS can describe only " + Character.MAX_VALUE / DESCRIPTION_BYTES + " extra fields");
        }
        byte[] description = new byte[DESCRIPTION_BYTES];
        byte[] name = field.name().getBytes(StandardCharsets.ISO_8859_1);
        description[TYPE] = (byte) (EXTRA_TYPES.indexOf(field.type()) + 1);
        System.arraycopy(name, 0, description, NAME, Math.min(name.length, NAME_BYTES));
        descriptions.writeBytes(description);
        add(field.type(), field.name());
        return slots.get(slots.size() - 1);
    }

    byte[] descriptions() {
        return descriptions.toByteArray();
    }

    List<Field> fields() {
        return Field.join(List.of(IntStream.range(0, names.size())
                .mapToObj(k -> new Field(names.get(k), slots.get(k).valueType()))
                .toList()));
    }
}
