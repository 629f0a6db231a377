package io.github.kinelane.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A plain table with no quotes. */
public record Csv(List<String> header, List<List<String>> rows) {
    public static Csv of(String text) {
        List<List<String>> lines =
                text.lines().map(line -> List.of(line.split(",", -1))).toList();
        return new Csv(lines.get(0), lines.subList(1, lines.size()));
    }

    public static Csv read(Path file) throws IOException {
        return of(Files.readString(file));
    }

    public String text(int row, String column) {
        return rows.get(row).get(header.indexOf(column));
    }

    public List<String> column(String name) {
        return IntStream.range(0, rows.size()).mapToObj(row -> text(row, name)).toList();
    }

    public double[] numbers(int row, List<String> columns) {
        return columns.stream()
                .mapToDouble(column -> Double.parseDouble(text(row, column).replace("nan", "NaN")))
                .toArray();
    }

    public double[] numbers(int row, String columns) {
        return numbers(row, List.of(columns.split(" ")));
    }

    public Csv sortedByRowAnd(String column) {
        Comparator<List<String>> byRow = Comparator.comparing(row -> Integer.parseInt(row.get(0)));
        return new Csv(
                header,
                rows.stream()
                        .sorted(byRow.thenComparing(row -> row.get(header.indexOf(column))))
                        .toList());
    }

    /** Asserts that the other table has these columns and numbers, with q and −q equal. */
    public void assertMatches(Csv actual, double tolerance) {
        assertEquals(header, actual.header);
        assertEquals(rows.size(), actual.rows.size());
        List<String> numeric =
                header.stream().filter(name -> !name.equals("link")).toList();
        for (int row = 0; row < rows.size(); row++) {
            double[] expected = numbers(row, numeric);
            double[] found = actual.numbers(row, numeric);
            Fixtures.assertClose(
                    expected,
                    numeric.contains("qw") ? Fixtures.aligned(found, expected, numeric.indexOf("qw")) : found,
                    tolerance);
        }
    }
}
