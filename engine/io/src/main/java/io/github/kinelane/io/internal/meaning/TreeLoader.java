package io.github.kinelane.io.internal.meaning;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.StreamCheck;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.TypedTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.agrona.collections.LongArrayList;

/** Reads a tree of frames from rows that each have a time, a parent, a child and a pose. */
public final class TreeLoader {
    private static final int WIDTH = Order.POSE.frameWidth();

    private final Source source;
    private final FrameHistory tree = new FrameHistory();
    private final Map<String, Samples> moving = new LinkedHashMap<>();
    private final Map<String, Frame> staticPoses = new HashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private final double[] numbers = new double[WIDTH];
    private final Frame pose = new Frame();

    /** One child's rows. They are sorted before they go into the tree, where a late one shifts all that follow it. */
    private static final class Samples {
        final LongArrayList times = new LongArrayList();
        final List<String> parents = new ArrayList<>();
        double[] poses = new double[WIDTH];

        void add(long time, String parent, double[] pose) {
            int at = WIDTH * times.size();
            poses = at < poses.length ? poses : Arrays.copyOf(poses, WIDTH * (times.size() * 3 / 2 + 1));
            System.arraycopy(pose, 0, poses, at, WIDTH);
            times.addLong(time);
            parents.add(parent);
        }
    }

    private TreeLoader(Source source) {
        this.source = source;
    }

    public static FrameHistory load(Source source, FrameReader.Hints hints) throws IOException {
        TreeLoader loader = new TreeLoader(source);
        loader.read(new FrameReader(source, hints, FrameReader.Needs.EDGES, Block.ROWS));
        Recording recording = Formats.recording(source);
        if (recording != null) {
            for (Recording.Odometry odometry :
                    new Grafts(source, loader.tree, loader.staticPoses).prepare(recording.odometry())) {
                loader.read(new FrameReader(
                        new TypedTable(source, recording.edges(odometry)), hints, FrameReader.Needs.EDGES, Block.ROWS));
            }
        }
        return loader.tree;
    }

    private void read(FrameReader reader) throws IOException {
        StreamCheck check = StreamCheck.ofPoses(source, reader.log());
        List<Field> fields = reader.labelFields();
        int child = column(fields, "child", Subject::isChild);
        int parent = column(fields, "parent", name -> !Subject.isChild(name) && !name.equals(Subject.STATIC));
        int fixed = Names.find(fields, List.of(Subject.STATIC));
        for (Block block = reader.next(); block.count() > 0; block = reader.next()) {
            long[] times = reader.carried().get(0).wholes();
            List<Column> labels = reader.labels();
            for (int row = 0; row < block.count(); row++) {
                for (int k = 0; k < WIDTH; k++) {
                    numbers[k] = reader.numbers()[k][row];
                }
                try {
                    String frame = name(labels.get(child).text(row));
                    String above = name(labels.get(parent).text(row));
                    boolean isStatic = fixed >= 0 && isTrue(labels.get(fixed).text(row));
                    add(frame, above, isStatic, times[row]);
                    if (!isStatic) {
                        check.add(frame, above, times[row], numbers, block.line(row));
                    }
                } catch (IllegalArgumentException e) {
                    throw source.error(block.line(row), String.valueOf(e.getMessage()));
                }
            }
        }
        check.finish();
        try {
            for (String name : List.copyOf(moving.keySet())) {
                enter(name, requireNonNull(moving.remove(name)), fixed < 0);
            }
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }

    private int column(List<Field> fields, String role, Predicate<String> fits) throws DataException {
        int[] found = IntStream.range(0, fields.size())
                .filter(k -> fits.test(Names.key(fields.get(k).name())))
                .toArray();
        if (found.length != 1) {
            throw source.error(
                    0,
                    found.length == 0
                            ? "a tree of frames needs a column '" + role + "'"
                                    + source.caller().suggestRename(role)
                            : "both " + Source.quote(fields.get(found[0]).name()) + " and "
                                    + Source.quote(fields.get(found[1]).name()) + " could name the " + role
                                    + "; keep one");
        }
        return found[0];
    }

    private String name(String cell) {
        String name = cell.startsWith("/") ? cell.substring(1) : cell;
        if (name.isEmpty()) {
            throw new IllegalArgumentException("a frame has no name");
        }
        return names.computeIfAbsent(name, same -> same);
    }

    private static boolean isTrue(String cell) {
        boolean yes = cell.equals("1") || cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("yes");
        if (!yes && !cell.equals("0") && !cell.matches("(?i)|false|no")) {
            throw new IllegalArgumentException("column 'static': " + Source.quote(cell) + " is neither 1 nor 0");
        }
        return yes;
    }

    private void add(String child, String parent, boolean fixed, long time) {
        if (!fixed && !child.equals(parent)) {
            moving.computeIfAbsent(child, name -> new Samples()).add(time, parent, numbers);
            return;
        }
        staticPoses.put(child, new Frame().set(numbers));
        if (!tree.setStatic(child, parent, pose.set(numbers))) {
            source.warnOnce(
                    List.of(this, child),
                    0,
                    "the static frame " + Source.quote(child)
                            + " is given in different ways; the last holds at all times");
        }
    }

    /** Where a table does not say which edges are static, those with one row are. */
    private void enter(String child, Samples samples, boolean oneIsStatic) {
        int[] order = IntStream.range(0, samples.times.size()).toArray();
        if (IntStream.range(1, order.length).anyMatch(k -> samples.times.getLong(k) < samples.times.getLong(k - 1))) {
            order = Arrays.stream(order)
                    .boxed()
                    .sorted(Comparator.comparingLong(samples.times::getLong))
                    .mapToInt(k -> k)
                    .toArray();
        }
        for (int k : order) {
            System.arraycopy(samples.poses, WIDTH * k, numbers, 0, WIDTH);
            long time = samples.times.getLong(k);
            if (oneIsStatic && order.length == 1) {
                tree.setStatic(child, samples.parents.get(k), pose.set(numbers));
            } else if (!tree.add(child, samples.parents.get(k), time, pose.set(numbers))) {
                source.warnOnce(
                        List.of(this, child),
                        0,
                        k == order[0]
                                ? Source.quote(child) + " is both static and moving; its moving samples count"
                                : Source.quote(child) + " has different poses for one time, first at "
                                        + Times.format(time) + "; the last of each counts");
            }
        }
    }
}
