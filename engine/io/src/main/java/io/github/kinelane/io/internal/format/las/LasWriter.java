package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.Packed;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Sink;
import io.github.kinelane.io.internal.rows.Survey;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes LAS: in the input's own version, layout and records if that is LAS, and else as LAS 1.4. */
public final class LasWriter implements Sink {
    private static final double USUAL_SCALE = 0.001;
    private static final double WEEK_SECONDS = 7 * 24 * 3600;
    private static final int RETURNS_AT = 14;
    private static final byte ONLY_RETURN = 0x11;

    private final Destination out;
    private final Source source;
    private final @Nullable LasReader input;
    private final boolean keepsTail;
    private final List<Field> fields;
    private final LasHeader header;
    private final int[] position;

    /** For each field; null for the position, and for one that is left out. */
    private final List<@Nullable Slot> slots = new ArrayList<>();

    private final List<LasGrid> grids = new ArrayList<>();
    private final long[] byReturn = new long[16];
    /** The field whose values would be rounded without a word, or −1. */
    private int rounded = -1;

    private long count;
    private long holes;

    /** The field that goes into a new header's GPS time, until it has been seen not to fit there. Else −1. */
    private int clockField = -1;

    LasWriter(CloudFormat.Request request) throws IOException {
        out = request.out();
        source = request.source();
        fields = request.schema().points().fields();
        input = request.schema().facts().own() instanceof LasReader las ? las : null;
        keepsTail = request.input().body() == input;
        double scale = request.step();
        source.inputChoices().ledger.use(InputChoices.Option.SCALE);
        position = Stream.of("x", "y", "z")
                .mapToInt(name -> Names.find(fields, List.of(name)))
                .toArray();
        try {
            header = input != null ? keepLayout(input) : chooseLayout(request.survey());
        } catch (IllegalArgumentException e) {
            throw new DataException(out.name(), 0, String.valueOf(e.getMessage()));
        }
        for (int axis = 0; axis < 3; axis++) {
            slots.set(position[axis], null);
            grids.add(new LasGrid(
                    axis,
                    scale > 0
                            ? scale
                            : input == null
                                    ? USUAL_SCALE
                                    : keptScale(axis, request.schema().facts().step()),
                    input == null ? 0 : header.offset(axis)));
        }
        out.rewriteStart(new byte[0]);
        out.write(header.bytes.array(), header.bytes.capacity());
    }

    private LasHeader keepLayout(LasReader las) {
        List<String> names = las.layout.fields().stream().map(Field::name).toList();
        for (Field field : fields) {
            int place = IntStream.range(0, names.size())
                    .filter(k -> names.get(k).equalsIgnoreCase(field.name()))
                    .findFirst()
                    .orElse(-1);
            slots.add(place < 0 ? null : las.layout.slots.get(place));
            if (place < 0) {
                source.warn(
                        0, "its point format has no place for " + Source.quote(field.name()) + ", which is left out");
            }
        }
        if (las.header.entries.stream().anyMatch(entry -> entry.user().equals("LASF_Projection"))
                || las.header.tailStart() > 0) {
            source.warn(
                    0, "its records are kept as they are, so a coordinate system stored in them may no longer apply");
        }
        return las.header;
    }

    /**
     * A turn mixes the axes, so each gets the finest step of the three, if the cloud fits in that whichever way it
     * lies.
     */
    private double keptScale(int axis, double finest) {

        double diagonal = Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(k -> header.extent(k) * header.extent(k))
                .sum());
        return diagonal / finest < 0x1p32 ? finest : header.scale(axis);
    }

    private LasHeader chooseLayout(Survey survey) throws IOException {
        int format = Names.find(fields, List.of("nir")) >= 0 ? 8 : Names.find(fields, List.of("red")) >= 0 ? 7 : 6;
        LasLayout layout = new LasLayout(format);
        List<String> free = new ArrayList<>(layout.names);
        Names.Timed time = Names.find(fields, List.of("gps_time")) >= 0
                ? null
                : Names.time(fields.stream().map(Field::name).toList());
        for (int k = 0; k < fields.size(); k++) {
            Field field = fields.get(k);
            boolean seconds = time != null
                    && time.column() == k
                    && time.unit().isEmpty()
                    && field.type().isReal();
            String name = seconds ? "gps_time" : Names.key(field.name());
            clockField = name.equals("gps_time") && field.type().isReal() ? k : clockField;
            slots.add(
                    free.remove(name)
                            ? fitted(layout.slots.get(layout.names.indexOf(name)), field, survey)
                            : layout.addExtra(field.named(shortName(field.name(), layout))));
        }
        return LasHeader.create(format, layout.size, layout.descriptions());
    }

    /** The name of extra bytes has a limit, and two must not become one by it. */
    private String shortName(String name, LasLayout layout) {
        String fitted = name.substring(0, Math.min(name.length(), LasLayout.NAME_BYTES));
        for (int copy = 2; name.length() > LasLayout.NAME_BYTES && layout.names.contains(fitted); copy++) {
            fitted = name.substring(0, LasLayout.NAME_BYTES - ("_" + copy).length()) + "_" + copy;
        }
        if (!fitted.equals(name)) {
            source.warn(
                    0,
                    "field " + Source.quote(name) + " has too long a name for LAS, and is written as "
                            + Source.quote(fitted));
        }
        return fitted;
    }

    /** LAS has its colours and intensities as whole numbers of 16 bits. */
    private Slot fitted(Slot slot, Field field, Survey survey) throws IOException {
        boolean colour = Names.COLOURS.contains(Names.key(field.name()));
        if (!field.type().isReal() || !(colour || Names.key(field.name()).equals("intensity"))) {
            return colour && field.type() == Type.U8 ? scaled(slot, 1.0 / 256) : slot;
        }
        if (colour) {
            double greatest = survey.of(Names.COLOURS, 255).greatest();
            return scaled(slot, greatest <= 1 ? 1.0 / Character.MAX_VALUE : greatest <= 255 ? 1.0 / 256 : 1);
        }
        Survey.Range range = survey.of(List.of("intensity"), 1);
        if (range.greatest() <= 1 && !range.whole()) {
            source.warn(0, "LAS holds whole intensities, so these are scaled from 0–1 to 0–65535");
            return scaled(slot, 1.0 / Character.MAX_VALUE);
        }
        rounded = fields.indexOf(field);
        return scaled(slot, 1);
    }

    private static Slot scaled(Slot slot, double step) {
        return new Slot(slot.at(), slot.type(), 0, 0, step, 0);
    }

    private void watchClock(Block block) {
        if (clockField >= 0
                && Arrays.stream(block.reals(clockField), 0, block.count()).anyMatch(time -> time > WEEK_SECONDS)) {
            source.warn(
                    0,
                    "its times go into gps_time as they are, though LAS declares that to be seconds of the GPS week; other programs will get their dates wrong");
            clockField = -1;
        }
    }

    private void watchRounding(Block block) {
        if (rounded >= 0
                && Arrays.stream(block.reals(rounded), 0, block.count()).anyMatch(value -> value != Math.rint(value))) {
            rounded = -1;
            source.warn(0, "LAS holds whole intensities, so these are rounded");
        }
    }

    @Override
    public Pipeline.Step preparePoints(Block block) {
        return () -> {
            try {
                watchRounding(block);
                watchClock(block);
                write(withoutHoles(block));
            } catch (IllegalArgumentException e) {
                throw source.error(0, "cannot go into LAS: " + e.getMessage());
            }
        };
    }

    private Block withoutHoles(Block block) {
        double[] x = block.reals(position[0]);
        int[] kept = IntStream.range(0, block.count())
                .filter(row -> !Double.isNaN(x[row]))
                .toArray();
        holes += block.count() - kept.length;
        return kept.length == block.count() ? block : block.select(kept);
    }

    private void write(Block block) throws IOException {
        int step = header.pointSize();
        ByteBuffer records = Packed.pack(
                input != null
                        ? block
                        : new Block(
                                block.count(),
                                block.columns().stream().map(Column::resolved).toList()),
                fields,
                slots,
                step,
                ByteOrder.LITTLE_ENDIAN);
        for (int axis = 0; axis < 3; axis++) {
            grids.get(axis).encode(block.reals(position[axis]), records, step, block.count(), source.caller());
        }
        int returnBits = header.format() < 6 ? 7 : 15;
        for (int at = RETURNS_AT; at < step * block.count(); at += step) {
            if (input == null && records.get(at) == 0) {
                records.put(at, ONLY_RETURN);
            }
            byReturn[records.get(at) & returnBits]++;
        }
        count += block.count();
        out.write(records.array(), step * block.count());
    }

    @Override
    public void commit() throws IOException {
        if (holes > 0) {
            source.warn(0, "LAS has no holes, so " + holes + " points that are not finite are left out");
        }
        copyTail();
        if (grids.stream().anyMatch(grid -> grid.shift() != 0)) {
            shiftAll();
        }
        grids.forEach(grid -> grid.describe(header));
        try {
            header.setCounts(count, byReturn);
        } catch (IllegalArgumentException e) {
            throw new DataException(out.name(), 0, String.valueOf(e.getMessage()));
        }
        out.rewriteStart(header.bytes.array());
        out.commit();
    }

    private void copyTail() throws IOException {
        InputStream tail = input != null && keepsTail ? input.tail() : null;
        if (tail != null) {
            LasTail.copy(tail, source, header, out, header.bytes.capacity() + count * header.pointSize());
        } else if (header.tailStart() > 0) {
            source.warn(0, "the records after its points are left out");
            header.setTail(0, 0, 0);
        }
    }

    private void shiftAll() throws IOException {
        int step = header.pointSize();
        for (long done = 0; done < count; done += Block.ROWS) {
            int length = step * (int) Math.min(Block.ROWS, count - done);
            out.revise(header.bytes.capacity() + done * step, length, records -> {
                for (int at = 0; at < length; at += step) {
                    for (int axis = 0; axis < 3; axis++) {
                        records.putInt(
                                at + Integer.BYTES * axis,
                                records.getInt(at + Integer.BYTES * axis)
                                        - (int) grids.get(axis).shift());
                    }
                }
            });
        }
    }
}
