package io.github.kinelane.io.internal.format.csv;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.UnitNotes;
import io.github.kinelane.io.internal.rows.Units;
import io.github.kinelane.io.internal.text.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** What the lines around a table's header add to it: units, the upper rows of its names, or only a doubt. */
final class Preamble {
    final UnitNotes notes = new UnitNotes();
    final List<String> names;
    final List<String> units = new ArrayList<>();

    /** The lines before the data. */
    int skippedLines;

    /** Whether the names take several rows, as those of motion capture do. */
    boolean stacked;

    private final List<String> lines;
    private final char separator;

    Preamble(Source source, Dialect dialect, List<String> lines, Predicate<String> known) {
        this.lines = lines;
        separator = dialect.separator();
        names = new ArrayList<>(dialect.header());
        skippedLines = dialect.skippedLines();
        int headerIndex = names.isEmpty() ? -1 : skippedLines - 1;
        int unitIndex = headerIndex < 0 ? -1 : findUnits(headerIndex);
        stack(headerIndex);
        for (int index = 0; index < Math.min(skippedLines, lines.size()); index++) {
            if (index != headerIndex && index != unitIndex) {
                notes.read(index + 1L, lines.get(index));
                if (headerIndex < 0 && looksLikeNames(lines.get(index), known)) {
                    source.leave(
                            index + 1L,
                            "this line seems to name columns, but not one for each of the rows' " + dialect.columns()
                                    + ", so it is passed over");
                }
            }
        }
    }

    private static boolean looksLikeNames(String line, Predicate<String> known) {
        // Names for only the first columns say no more than their places do.
        return !Dialect.uncommented(line).matches("(?i)\\W*x\\W+y\\W+z\\b.*")
                && Arrays.stream(line.split("[\\s,;|#%/]+"))
                                .limit(100)
                                .filter(known)
                                .distinct()
                                .count()
                        >= 3;
    }

    private List<String> cells(int index) {
        return index < 0 || index >= lines.size()
                ? List.of()
                : Dialect.split(Dialect.uncommented(lines.get(index)), separator);
    }

    private int findUnits(int headerIndex) {
        int below = headerIndex + 1;
        while (below < lines.size() && lines.get(below).isBlank()) {
            below++;
        }
        for (int index : new int[] {below, headerIndex - 1}) {
            List<String> row = cells(index).stream()
                    .map(cell -> cell.replaceAll("^[\\[(]|[\\])]$", "").strip().toLowerCase(Locale.ROOT))
                    .toList();
            long filled = row.stream().filter(cell -> !cell.isEmpty()).count();
            long understood = row.stream()
                    .filter(cell -> Units.isUnit(cell) && !cell.matches("-|1|none"))
                    .count();
            if (row.size() >= names.size()
                    && 2 * understood > filled - Collections.frequency(row, "-")
                    && row.stream().noneMatch(cell -> Cells.isNumber(cell) && !cell.equals("1"))
                    && Collections.frequency(row, "1") < understood) {
                units.addAll(row);
                skippedLines = Math.max(skippedLines, index + 1);
                return index;
            }
        }
        return -1;
    }

    /** Puts the labels of the rows above before names that occur twice, as far as that tells them apart. */
    private void stack(int headerIndex) {
        List<String> filled = names.stream().filter(name -> !name.isEmpty()).toList();
        boolean repeated = new HashSet<>(filled).size() < filled.size();
        for (int index = headerIndex - 1; index >= 0 && repeated && cells(index).size() > 2; index--) {
            List<String> row = cells(index);
            List<String> labelled = new ArrayList<>();
            String label = "";
            for (int column = 0; column < names.size(); column++) {
                label = column < row.size() && !row.get(column).isEmpty() ? row.get(column) : label;
                labelled.add(label.isEmpty() || column < 2 ? names.get(column) : label + "." + names.get(column));
            }
            if (row.get(0).isEmpty() && new HashSet<>(labelled).size() > new HashSet<>(names).size()) {
                Collections.copy(names, labelled);
                stacked = true;
            }
        }
    }
}
