package io.github.kinelane.io.internal.format.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.text.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table was saved, as told from its first lines. A separator of ' ' means runs of blanks. {@code header} is empty
 * if there is none, and {@code skippedLines} counts the lines before the data. {@code statedRows} is what a line with a
 * count claims, or −1. {@code indexed} says that the first column only numbers the rows.
 */
public record Dialect(
        char separator,
        List<String> header,
        List<String> firstRow,
        int skippedLines,
        boolean commaIsDecimal,
        long statedRows,
        boolean indexed) {
    private static final List<Character> SEPARATORS = List.of(';', '\t', ',', '|', ' ');
    /** A comment's mark, and any label such as "columns:" that would else be taken for the first name. */
    private static final Pattern COMMENT =
            Pattern.compile("(?i)^(#+|%+|//)(\\s*([\\w ]{1,30}:|(columns|fields|format|header)\\b[ =])\\s*)?");

    /** How far past the comments a header is looked for. */
    private static final int MAX_TITLE_LINES = 100;

    private record Candidate(int line, char separator, List<String> cells, int score, boolean commented) {}

    static String uncommented(String line) {
        return Cells.isComment(Cells.trim(line))
                ? COMMENT.matcher(Cells.trim(line)).replaceFirst("")
                : line;
    }

    Dialect with(List<String> names, List<String> cells, int skipped) {
        return new Dialect(separator, names, cells, skipped, commaIsDecimal, statedRows, indexed);
    }

    /** Whoever names columns by their places says that there is no header, if those hold numbers in what seemed one. */
    Dialect unlessNamedByPlace(Source source, List<String> lines) {
        int[] places = source.inputChoices().renames.stream()
                .filter(rename -> rename.actual().matches("column[1-9]\\d{0,4}"))
                .mapToInt(rename -> Integer.parseInt(rename.actual().substring("column".length())) - 1)
                .toArray();
        boolean isRow = places.length > 0
                && Arrays.stream(places).allMatch(place -> place < header.size() && Cells.isNumber(header.get(place)))
                && !Cells.isComment(Cells.trim(lines.get(skippedLines - 1)));
        return isRow ? of(separator, List.of(), header, skippedLines - 1, lines) : this;
    }

    /** The header is the line with the most names that the reader knows. */
    static Dialect sniff(Source source, List<String> rawLines, Predicate<String> known) throws DataException {
        List<String> lines = rawLines.stream()
                .map(line -> Cells.trim(line).isEmpty() ? "" : line)
                .toList();
        Candidate best = null;
        List<Integer> plain = new ArrayList<>();
        for (int k = 0; k < lines.size() && plain.size() < MAX_TITLE_LINES; k++) {
            String line = lines.get(k);
            if (line.chars().allMatch(c -> SEPARATORS.contains((char) c) || c == '"')) {
                continue;
            }
            if (!Cells.isComment(Cells.trim(line))) {
                Dialect found = best == null ? null : under(best, lines, line, known);
                if (found != null) {
                    return found.withNoDataAbove(source, lines, plain);
                }
                plain.add(k);
            }
            best = better(best, k, line, known);
        }
        if (best != null && (!best.commented || plain.isEmpty())) {
            return of(best.separator, best.cells, List.of(), best.line + 1, lines)
                    .withNoDataAbove(source, lines, plain);
        }
        return withoutKnownHeader(source, lines, plain);
    }

    private static @Nullable Candidate better(
            @Nullable Candidate soFar, int index, String line, Predicate<String> known) {
        Candidate best = soFar;
        boolean commented = Cells.isComment(Cells.trim(line));
        String text = uncommented(line);
        for (char separator : SEPARATORS) {
            List<String> cells = separator == ' ' || text.indexOf(separator) >= 0 || separator == ','
                    ? split(text, separator)
                    : List.of();
            int score = 2 * (int) cells.stream().filter(known).count() + (commented ? 0 : 1);
            // A row of numbers may have one name among its values.
            boolean isRow =
                    score < 4 && 2 * cells.stream().filter(Cells::isNumber).count() > cells.size();
            if (score > 1
                    && !isRow
                    && (best == null
                            || score > best.score
                            || (score == best.score && best.commented && best.line < index))) {
                best = new Candidate(index, separator, cells, score, commented);
            }
        }
        return best;
    }

    /** The dialect in which the line is data under the header, if there is one. */
    private static @Nullable Dialect under(Candidate header, List<String> lines, String line, Predicate<String> known) {
        // A commented header need not share the rows' separator, and blanks may stand in for tabs.
        List<Character> separators = new ArrayList<>(List.of(header.separator));
        separators.addAll(header.commented ? SEPARATORS : header.separator == '\t' ? List.of(' ') : List.of());
        for (char separator : separators) {
            List<String> cells = split(line, separator);
            boolean fits = (header.commented || header.separator == '\t')
                    ? width(cells) == width(header.cells)
                    : cells.size() >= width(header.cells);
            if (fits
                    && IntStream.range(0, width(header.cells))
                            .anyMatch(k -> known.test(header.cells.get(k))
                                    && (Cells.isNumber(cells.get(k)) || Times.isDate(cells.get(k))))) {
                return of(separator, header.cells, cells, header.line + 1, lines);
            }
        }
        return null;
    }

    private static Dialect withoutKnownHeader(Source source, List<String> lines, List<Integer> plain)
            throws DataException {
        if (plain.isEmpty()) {
            throw source.error(0, "has no header and no rows");
        }
        Dialect numbered = plain.size() < 2 ? null : underNumbers(source, lines, plain.get(0), plain.get(1));
        if (numbered != null) {
            return numbered;
        }
        String count = Cells.trim(lines.get(plain.get(0)));
        if (plain.size() > 1 && count.matches("\\d{1,18}")) {
            Dialect below = withoutKnownHeader(source, lines, plain.subList(1, 2));
            if (below.header.isEmpty() && below.columns() >= 3) {
                return new Dialect(
                        below.separator,
                        below.header,
                        below.firstRow,
                        below.skippedLines,
                        below.commaIsDecimal,
                        Long.parseLong(count),
                        false);
            }
        }
        for (int k = 0; k < plain.size(); k++) {
            String line = lines.get(plain.get(k));
            for (char separator : SEPARATORS) {
                List<String> cells = split(line, separator);
                List<String> filled = cells.subList(0, width(cells));
                if (filled.isEmpty() || !filled.stream().allMatch(Cells::isNumber)) {
                    continue;
                }
                List<String> above = k == 0 ? List.of() : split(lines.get(plain.get(k - 1)), separator);
                boolean named = width(above) == filled.size() && above.stream().noneMatch(Cells::isNumber);
                // A damaged row must be reported, not passed over as a title.
                int start = plain.subList(0, k).stream()
                        .filter(index -> split(lines.get(index), separator).stream()
                                .limit(1)
                                .anyMatch(Cells::isNumber))
                        .findFirst()
                        .orElse(plain.get(k));
                return of(separator, named ? above : List.of(), cells, named ? plain.get(k - 1) + 1 : start, lines);
            }
        }
        String first = lines.get(plain.get(0));
        char separator = SEPARATORS.stream()
                .filter(c -> first.indexOf(c) >= 0)
                .findFirst()
                .orElse(',');
        List<String> cells = split(first, separator);
        return 2 * cells.stream().filter(Cells::isNumber).count() > cells.size()
                ? of(separator, List.of(), cells, plain.get(0), lines)
                : of(separator, cells, List.of(), plain.get(0) + 1, lines);
    }

    /** Pandas heads columns that have no names 0, 1, 2 and so on, after an empty cell for its index. */
    private static @Nullable Dialect underNumbers(Source source, List<String> lines, int first, int second) {
        for (char separator : SEPARATORS) {
            List<String> cells = split(lines.get(first), separator);
            int start = !cells.isEmpty() && cells.get(0).isEmpty() ? 1 : 0;
            if (cells.size() - start < 3
                    || !IntStream.range(start, cells.size())
                            .allMatch(k -> cells.get(k).equals(Integer.toString(k - start)))) {
                continue;
            }
            List<String> row = split(lines.get(second), separator);
            if (start == 1 && row.size() == cells.size() && !row.get(0).isEmpty()) {
                return new Dialect(separator, List.of(), row, first + 1, separator == ';', -1, true);
            }
            if (lines.get(second).contains(".")) {
                source.leave(first + 1L, "this line is read as a row; if it only numbers the columns, remove it");
            }
        }
        return null;
    }

    private static Dialect of(
            char separator, List<String> header, List<String> firstRow, int skippedLines, List<String> lines) {
        boolean commaIsDecimal = separator == ';'
                || lines.stream()
                        .skip(skippedLines)
                        .limit(MAX_TITLE_LINES)
                        .filter(line -> line.indexOf(separator == ',' ? '"' : ',') >= 0)
                        .flatMap(line -> split(line, separator).stream())
                        .anyMatch(Cells::provesDecimalComma);
        return new Dialect(
                separator, header.subList(0, width(header)), firstRow, skippedLines, commaIsDecimal, -1, false);
    }

    private Dialect withNoDataAbove(Source source, List<String> lines, List<Integer> plain) throws DataException {
        for (int index : plain) {
            if (index < skippedLines - 1
                    && split(lines.get(index), separator).stream()
                                    .filter(Cells::isNumber)
                                    .count()
                            >= Math.max(2, header.size())) {
                throw source.error(index + 1L, "this row stands above the header, which is on line " + skippedLines);
            }
        }
        return this;
    }

    int columns() {
        return header.isEmpty() ? width(firstRow) : header.size();
    }

    /** The number of cells, without empty ones at the end. */
    private static int width(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    static CsvReader.CsvReaderBuilder parser(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(false)
                .allowExtraCharsAfterClosingQuote(false);
    }

    static List<String> split(String line, char separator) {
        String text = separator == ' ' ? line.replace('\t', ' ') : line;
        // A unit in brackets belongs to the name before it.
        text = separator == ' ' && (text.indexOf('[') >= 0 || text.indexOf('(') >= 0)
                ? text.replaceAll("(?<=\\pL|\\pL\\d) +(?=[\\[(])", "")
                : text;
        try {
            Stream<String> cells = parser(separator)
                    .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                    .build(CsvRecordHandler.of(limits -> limits.maxFields(line.length() + 1)), text)
                    .stream()
                    .limit(1)
                    .flatMap(record -> record.getFields().stream())
                    .map(Cells::trim);
            return cells.filter(cell -> separator != ' ' || !cell.isEmpty()).toList();
        } catch (CsvParseException notInThisDialect) {
            return List.of();
        }
    }
}
