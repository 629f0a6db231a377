package io.github.kinelane.io.internal.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.github.kinelane.io.DataException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of text, read in blocks. Callers claim the columns that they understand, and the rest are carried as text.
 */
public final class TableReader {
    /** The header must come within this many characters, and no row may be longer. */
    private static final int MAX_ROW_CHARS = 1 << 20;

    private static final int MAX_COLUMNS = 40_000;

    private final Source source;
    private final Dialect dialect;
    private final Reader text;
    private final @Nullable Type[] types;
    private final int[] timeExponents;
    private final Map<String, List<Integer>> columnsByKey = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final RowParser parser;
    private final Iterator<RowParser> records;

    /** {@code known} tells the keys of the columns that the caller understands, by which the header is found. */
    public TableReader(Source source, Predicate<String> known) throws IOException {
        this.source = source;
        if (new String(source.peek(4), StandardCharsets.ISO_8859_1).matches("(?s)PK\3\4|\37\213..|\320\317\21\340")) {
            throw source.error(0, "is a spreadsheet or a compressed file; save or unpack it as CSV");
        }
        Reader decoded = new InputStreamReader(source.stream(), source.detectCharset());
        CharBuffer start = CharBuffer.allocate(MAX_ROW_CHARS);
        while (start.hasRemaining() && decoded.read(start) >= 0) {
            // Until full, or the end.
        }
        boolean whole = start.hasRemaining();
        List<String> lines = start.flip().toString().lines().limit(10_000).toList();
        if (!whole && lines.size() < 2) {
            throw source.error(1, "a line may have at most " + MAX_ROW_CHARS + " characters");
        }
        dialect = Dialect.sniff(source, lines, name -> known.test(Names.key(name)));
        if (dialect.columns() > MAX_COLUMNS) {
            throw source.error(headerLine(), "has " + dialect.columns() + " columns, but the limit is " + MAX_COLUMNS);
        }
        skipLines(start, dialect.skippedLines());
        text = new Rejoined(start, decoded, dialect.separator() == ' ');
        types = new Type[dialect.columns()];
        timeExponents = new int[types.length];
        nameColumns();
        parser = new RowParser(dialect, names, types, timeExponents);
        boolean paddedQuotes = dialect.separator() != ' '
                && dialect.separator() != '\t'
                && lines.stream()
                        .limit(200)
                        .anyMatch(line -> line.contains(dialect.separator() + " \"")
                                || line.contains("\" " + dialect.separator()));
        records = Dialect.parser(dialect.separator())
                .trimWhitespacesAroundQuotes(paddedQuotes)
                .maxBufferSize(MAX_ROW_CHARS)
                .build(parser, text)
                .iterator();
    }

    private static void skipLines(CharBuffer text, int count) {
        for (int left = count; left > 0 && text.hasRemaining(); ) {
            char c = text.get();
            if (c == '\n' || (c == '\r' && !(text.hasRemaining() && text.charAt(0) == '\n'))) {
                left--;
            }
        }
    }

    private void nameColumns() throws DataException {
        for (int k = 0; k < types.length; k++) {
            String name = hasHeader() ? dialect.header().get(k) : "";
            if (name.indexOf('\uFFFD') >= 0) {
                throw source.error(
                        headerLine(), "the name " + Source.quote(name) + " is not valid UTF-8; save the file as UTF-8");
            }
            boolean margin = name.isEmpty()
                    && k < dialect.firstRow().size()
                    && dialect.firstRow().get(k).isEmpty();
            types[k] = margin ? null : Type.TEXT;
            names.add("");
            rename(k, name.isEmpty() ? "column" + (k + 1) : name);
        }
    }

    public Source source() {
        return source;
    }

    public boolean hasHeader() {
        return !dialect.header().isEmpty();
    }

    /** The line of the header, or else of the first row. */
    public long headerLine() {
        return dialect.skippedLines() + (hasHeader() ? 0L : 1L);
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public void rename(int column, String name) {
        columnsByKey
                .getOrDefault(Names.key(names.get(column)), new ArrayList<>())
                .remove(Integer.valueOf(column));
        columnsByKey.computeIfAbsent(Names.key(name), key -> new ArrayList<>()).add(column);
        names.set(column, name);
    }

    /** Names the first columns of a table that has no header. */
    public void rename(List<String> first) {
        for (int k = 0; k < first.size(); k++) {
            rename(k, first.get(k));
        }
    }

    /** The column with this name, or −1. Case matters only between names that differ in nothing else. */
    public int find(String name) throws DataException {
        List<Integer> matches = columnsByKey.getOrDefault(Names.key(name), List.of());
        List<Integer> exact =
                matches.stream().filter(k -> names.get(k).equals(name)).toList();
        if (matches.size() > 1 && exact.size() != 1) {
            throw source.error(headerLine(), "there are " + matches.size() + " columns named " + Source.quote(name));
        }
        return matches.isEmpty() ? -1 : matches.size() == 1 ? matches.get(0) : exact.get(0);
    }

    /** The column with this name, which must exist. */
    public int require(String name) throws DataException {
        int column = find(name);
        if (column < 0) {
            throw source.error(
                    headerLine(),
                    hasHeader()
                            ? "there is no column '" + name + "' among " + Source.quote(String.join(", ", names))
                            : "there is no header to say which column is '" + name + "'");
        }
        return column;
    }

    /** Has a column, unless it is −1, read as numbers in metres, radians and seconds. Returns it. */
    public int claim(int column) throws DataException {
        if (column >= 0 && Names.hasForeignUnit(names.get(column))) {
            throw source.error(
                    headerLine(),
                    "column " + Source.quote(names.get(column)) + " must be in metres, radians and seconds");
        }
        if (column >= 0) {
            types[column] = Type.F64;
        }
        return column;
    }

    /** Has the time column read exactly, in the unit that its name gives or else in {@code defaultUnit}. Returns it. */
    public int claimTime(String defaultUnit) throws DataException {
        int column = -1;
        for (int k = 0; k < Names.TIMES.size() && column < 0; k++) {
            column = find(Names.TIMES.get(k));
        }
        column = column >= 0 ? column : require("t");
        String unit = Names.unit(names.get(column));
        try {
            timeExponents[column] = Times.exponent(unit.isEmpty() ? defaultUnit : unit);
        } catch (IllegalArgumentException e) {
            throw source.error(headerLine(), String.valueOf(e.getMessage()));
        }
        types[column] = Type.TIME;
        return column;
    }

    public void allowNan() {
        parser.allowNan();
    }

    /** The columns that nobody has claimed. */
    public int[] unclaimed() {
        return IntStream.range(0, types.length)
                .filter(k -> types[k] == Type.TEXT)
                .toArray();
    }

    public Field field(int column) {
        return new Field(names.get(column), Objects.requireNonNullElse(types[column], Type.TEXT));
    }

    public List<Field> fields(int[] columns) {
        return Arrays.stream(columns).mapToObj(this::field).toList();
    }

    /** The next rows, with every column. There are fewer than {@code rows} only at the end. */
    public Block read(int rows) throws IOException {
        Column[] columns = IntStream.range(0, types.length)
                .mapToObj(k -> field(k).allocate(rows))
                .toArray(Column[]::new);
        long[] lines = new long[rows];
        int count = 0;
        try {
            for (parser.aim(columns, 0); count < rows && records.hasNext(); parser.aim(columns, count)) {
                if (records.next().isRow()) {
                    lines[count] = parser.line + dialect.skippedLines();
                    if (parser.problem != null) {
                        throw source.error(lines[count], parser.problem);
                    }
                    count++;
                }
            }
        } catch (CsvParseException e) {
            throw source.error(
                    parser.line + dialect.skippedLines(),
                    "a quote is out of place, or a cell has over " + MAX_ROW_CHARS + " characters");
        } catch (UncheckedIOException e) {
            throw source.error(0, "cannot read: " + requireNonNull(e.getCause()).getMessage());
        }
        return new Block(count, List.of(columns), lines);
    }

    /** What was read to find the dialect, and then the rest. */
    private static final class Rejoined extends Reader {
        private final CharBuffer start;
        private final Reader rest;
        private final boolean tabsAreSpaces;

        Rejoined(CharBuffer start, Reader rest, boolean tabsAreSpaces) {
            this.start = start;
            this.rest = rest;
            this.tabsAreSpaces = tabsAreSpaces;
        }

        @Override
        public int read(char[] chars, int offset, int length) throws IOException {
            int count = start.hasRemaining()
                    ? start.read(CharBuffer.wrap(chars, offset, length))
                    : rest.read(chars, offset, length);
            for (int k = offset; tabsAreSpaces && k < offset + count; k++) {
                chars[k] = chars[k] == '\t' ? ' ' : chars[k];
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            rest.close();
        }
    }
}
