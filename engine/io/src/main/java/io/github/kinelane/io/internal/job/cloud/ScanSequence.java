package io.github.kinelane.io.internal.job.cloud;

import static java.util.Objects.requireNonNullElse;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.meaning.Camera;
import io.github.kinelane.io.internal.meaning.PointRows;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Cursor;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Scans that are read one after another as a single cloud, each moved by its own pose. Only one is open at a time. */
public final class ScanSequence implements Rows.Body, FrameSupplier, Closeable {

    private final List<Path> files;
    private final FramePool poses;
    private final InputChoices inputChoices;
    private final Source whole;
    private final Schema.Facts facts;
    private final Rows model;
    private Source source;
    private Rows current;
    private int index;
    private Cursor points;

    /** There must be a pose for each file, and at least one. */
    public ScanSequence(List<Path> files, FramePool poses, InputChoices inputChoices) throws IOException {
        this.files = files;
        this.poses = poses.upTo(Order.POSE);
        this.inputChoices = inputChoices;
        whole = Source.named(
                requireNonNullElse(files.get(0).getParent(), "the scans").toString(), inputChoices);
        source = Source.open(files.get(0), inputChoices);
        try {
            model = begin();
            facts = model.schema().facts().own() == null ? model.schema().facts() : factsOfAll();
        } catch (IOException e) {
            source.close();
            throw e;
        }
        current = model;
        points = new Cursor(model.body(), model.schema().points());
    }

    /** The scans in a folder, in the order of their names, with the numbers in those taken by value. */
    public static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new DataException(folder.toString(), 0, "is no folder");
        }
        List<Path> scans;
        try (Stream<Path> all = Files.list(folder)) {
            scans = all.filter(file -> file.getFileName()
                            .toString()
                            .matches("(?i)[^.].*\\.(" + String.join("|", Formats.scanExtensions()) + ")"))
                    .sorted(Comparator.comparing(ScanSequence::sortKey))
                    .toList();
        }
        if (scans.isEmpty()) {
            throw new DataException(
                    folder.toString(),
                    0,
                    "holds no scans: no file ends in ." + String.join(", .", Formats.scanExtensions()));
        }
        return scans;
    }

    /** Digits after a point are a fraction, as in a name that is a time. */
    private static String sortKey(Path file) {
        return Pattern.compile("(\\d+)(?:\\.(\\d+))?")
                .matcher(file.getFileName().toString())
                .replaceAll(number ->
                        "0".repeat(Math.max(0, 30 - number.group(1).length()))
                                + number.group(1)
                                + (Objects.requireNonNullElse(number.group(2), "") + "0".repeat(30)).substring(0, 30));
    }

    private Rows begin() throws IOException {
        Rows reader = PointRows.open(source);
        if (reader.schema().elements().get(0) != reader.schema().points()) {
            throw source.error(0, "a scan must start with its points");
        }
        if (reader.schema().elements().stream()
                .skip(1)
                .anyMatch(element -> element.count() > 0 && !element.name().equals(Camera.NAME))) {
            source.warn(0, "only its points are merged");
        }

        return reader;
    }

    /** Merges what all the files say of themselves, since their steps and clocks may differ from the first one's. */
    private Schema.Facts factsOfAll() throws IOException {
        Schema.Facts first = model.schema().facts();
        double step = first.step();
        for (Path file : files.subList(1, files.size())) {
            try (Source other = Source.open(file, inputChoices.silent())) {
                Schema.Facts own = PointRows.open(other).schema().facts();
                step = own.step() > 0 ? Math.min(step, own.step()) : step;
                if (!own.clock().isEmpty()
                        && !first.clock().isEmpty()
                        && !own.clock().equals(first.clock())) {
                    whole.warnOnce(
                            this,
                            0,
                            files.get(0) + " has its times in " + first.clock() + ", but " + file + " in " + own.clock()
                                    + "; they are merged as they are");
                }
            }
        }
        return new Schema.Facts(first.lengthUnit(), first.clock(), first.timeField(), step, first.own());
    }

    /** Stands for all the scans, by their folder's name. */
    Source whole() {
        return whole;
    }

    List<Path> files() {
        return files;
    }

    Rows reader() {
        return new Rows(
                Schema.ofPoints(
                                -1,
                                model.schema().points().fields(),
                                model.schema().encoding(),
                                1,
                                new Frame())
                        .with(facts),
                this);
    }

    @Override
    public Block read(List<Field> fields, int rows) throws IOException {
        while (true) {
            Block block = points.next(rows);
            if (block.count() > 0) {
                return block;
            }
            if (current.schema().elements().size() == 1) {
                current.body().checkEnd();
            }
            if (index + 1 == files.size()) {
                return block;
            }
            source.close();
            source = Source.open(files.get(++index), inputChoices);

            current = begin();
            points = new Cursor(current.body(), current.schema().points());
            if (!current.schema().points().fields().equals(fields)) {
                throw source.error(
                        0, "has other fields than " + files.get(0) + "; the scans of a map must all have the same");
            }
        }
    }

    @Override
    public Order order() {
        return Order.POSE;
    }

    @Override
    public Load next(Block points, Order order) {
        return new Load(points, poses.get(index, new Frame()));
    }

    @Override
    public void close() throws IOException {
        source.close();
        whole.close();
    }
}
