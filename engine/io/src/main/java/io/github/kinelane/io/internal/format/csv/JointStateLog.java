package io.github.kinelane.io.internal.format.csv;

import io.github.kinelane.io.internal.text.Cells;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joint states as {@code rostopic echo -p} writes them. Its header fits only the first message: each row has its own
 * names, and then as many positions, velocities and efforts. This lays every row out alike, with gaps.
 */
final class JointStateLog {
    private static final List<String> KINDS = List.of("position", "velocity", "effort");

    /** The columns before the names. */
    private final List<String> leading;

    private final int firstCount;
    private final List<String> firstKinds;
    private final Map<String, Integer> joints = new LinkedHashMap<>();
    private final Set<String> kinds = new TreeSet<>(Comparator.comparing(KINDS::indexOf));

    private JointStateLog(List<String> leading, int firstCount, List<String> firstKinds) {
        this.leading = leading;
        this.firstCount = firstCount;
        this.firstKinds = firstKinds;
    }

    /** Null for any other header. The joints are those of the rows given. */
    static @Nullable JointStateLog of(List<String> header, Stream<List<String>> rows) {
        int start = header.indexOf("field.name0");
        if (start < 0) {
            return null;
        }
        int count = (int)
                header.stream().filter(name -> name.startsWith("field.name")).count();
        List<String> kinds = KINDS.stream()
                .filter(kind -> header.contains("field." + kind + "0"))
                .toList();
        JointStateLog log = new JointStateLog(header.subList(0, start), count, kinds);
        if (!log.header(count, kinds).equals(header) || kinds.isEmpty()) {
            return null;
        }
        rows.filter(row -> log.count(row) > 0).forEach(row -> {
            row.subList(start, start + log.count(row)).forEach(name -> log.joints.putIfAbsent(name, log.joints.size()));
            log.kinds.addAll(log.kinds(row));
        });
        return log.joints.isEmpty() ? null : log;
    }

    private List<String> header(int count, Collection<String> groups) {
        List<String> names = new ArrayList<>(leading);
        Stream.concat(Stream.of("name"), groups.stream())
                .forEach(group -> IntStream.range(0, count).forEach(k -> names.add("field." + group + k)));
        return names;
    }

    List<String> header() {
        return header(joints.size(), kinds);
    }

    /** How many joints a row has, or 0 if it is no joint state. */
    private int count(List<String> row) {
        int rest = row.size() - leading.size();
        int names = (int) row.stream()
                .skip(leading.size())
                .takeWhile(cell -> !Cells.isNumber(cell))
                .count();
        int count =
                names < firstCount && rest == firstCount * (1 + firstKinds.size()) && names == 0 ? firstCount : names;
        return count > 0 && rest % count == 0 && rest / count >= 2 && rest / count <= 1 + KINDS.size() ? count : 0;
    }

    /** Where a row has two kinds of value, only the header can say what the second is. */
    private List<String> kinds(List<String> row) {
        int groups = (row.size() - leading.size()) / count(row) - 1;
        return groups == firstKinds.size() ? firstKinds : groups == KINDS.size() ? KINDS : KINDS.subList(0, 1);
    }

    /** The cells under {@link #header}. A row that is no joint state stays as it is. */
    List<String> laidOut(List<String> row, Consumer<String> unknownJoints) {
        int count = count(row);
        if (count == 0) {
            return row;
        }
        List<String> cells = new ArrayList<>(row.subList(0, leading.size()));
        cells.addAll(joints.keySet());
        List<String> present = kinds(row);
        for (String kind : kinds) {
            int first = cells.size();
            cells.addAll(Collections.nCopies(joints.size(), ""));
            for (int k = 0; k < count && present.contains(kind); k++) {
                Integer joint = joints.get(row.get(leading.size() + k));
                if (joint == null) {
                    unknownJoints.accept(row.get(leading.size() + k));
                } else {
                    cells.set(first + joint, row.get(leading.size() + count * (1 + present.indexOf(kind)) + k));
                }
            }
        }
        return cells;
    }
}
