package io.github.kinelane.io.internal.format.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Decoding;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Header;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Renames;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.TextSink;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** A table of delimited text. */
public final class TextTable extends Table {
    /** The header must come within this many characters, and no cell may be longer. */
    private static final int MAX_CELL_CHARS = 1 << 20;

    static final int MAX_COLUMNS = 40_000;

    /** A block that carries text ends early past this many characters. */
    private static final int BLOCK_CHARS = 1 << 20;

    private final Dialect dialect;

    private final RowParser parser;
    private final Iterator<RowParser> records;

    /** Rows that have been parsed and not yet taken, and whether they are as much text as a block should hold. */
    private Block waiting = new Block(0, List.of());

    private boolean full;
    private long rowsParsed;

    public static Table open(Source source, Predicate<String> known) throws IOException {

        Reader decoded = Decoding.of(source);
        CharBuffer start = CharBuffer.allocate(MAX_CELL_CHARS);
        while (start.hasRemaining() && decoded.read(start) >= 0) {
            // Until full, or the end.
        }
        boolean whole = start.hasRemaining();
        List<String> lines = start.flip().toString().lines().limit(10_000).toList();
        if (!whole && lines.size() < 2) {
            throw source.error(1, "a line may have at most " + MAX_CELL_CHARS + " characters");
        }
        Predicate<String> understood =
                name -> known.test(TextSink.unguarded(name).toLowerCase(Locale.ROOT))
                        || known.test(Names.key(name))
                        || known.test(Names.bare(name))
                        || Renames.mention(source.inputChoices(), name);
        Dialect sniffed = Dialect.sniff(source, lines, understood).unlessNamedByPlace(source, lines);
        Preamble preamble = new Preamble(source, sniffed, lines, understood);
        JointStateLog log = JointStateLog.of(
                preamble.names,
                lines.stream().skip(preamble.skippedLines).map(line -> Dialect.split(line, sniffed.separator())));
        Dialect dialect = log == null
                ? sniffed.with(preamble.names, sniffed.firstRow(), preamble.skippedLines)
                : sniffed.with(log.header(), log.laidOut(sniffed.firstRow(), joint -> {}), preamble.skippedLines);
        long headerLine = sniffed.skippedLines() + (dialect.header().isEmpty() ? 1L : 0L);
        if (dialect.columns() > MAX_COLUMNS) {
            throw source.error(headerLine, "has " + dialect.columns() + " columns, but the limit is " + MAX_COLUMNS);
        }
        skipLines(start, dialect.skippedLines());
        List<Field> fields = new ArrayList<>();
        for (String name : givenNames(source, dialect, headerLine)) {
            fields.add(new Field(name, Type.TEXT)
                    .in(fields.size() < preamble.units.size() ? preamble.units.get(fields.size()) : ""));
        }
        Header header = new Header(source, headerLine, fields, !dialect.header().isEmpty(), preamble.notes);
        TextTable table = new TextTable(source, header, dialect, lines, new RowText(source, start, decoded, dialect));
        // PlotJuggler has a row for each message of any topic, and motion capture one for each frame, seen or not.
        table.parser.sparse = log != null
                || preamble.stacked
                || fields.stream().anyMatch(field -> field.name().matches("__time|/.+/.+"));
        table.parser.log = log;
        return table;
    }

    private TextTable(Source source, Header header, Dialect dialect, List<String> lines, RowText text) {
        super(source, header);
        this.dialect = dialect;
        parser = new RowParser(source, dialect, header.names(), claims);
        Arrays.setAll(claims.uses, column -> isMargin(column) ? Use.MARGIN : Use.CARRIED);

        char separator = dialect.separator();
        boolean paddedQuotes = separator != ' '
                && separator != '\t'
                && lines.stream()
                        .limit(200)
                        .anyMatch(line -> line.contains(separator + " \"") || line.contains("\" " + separator));
        records = Dialect.parser(separator)
                .trimWhitespacesAroundQuotes(paddedQuotes)
                .maxBufferSize(MAX_CELL_CHARS)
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

    private static List<String> givenNames(Source source, Dialect dialect, long headerLine) throws DataException {
        List<String> names = new ArrayList<>();
        for (int column = 0; column < dialect.columns(); column++) {
            String name = dialect.header().isEmpty() ? "" : dialect.header().get(column);
            if (name.indexOf('\uFFFD') >= 0) {
                throw source.error(
                        headerLine, "the name " + Source.quote(name) + " is not valid UTF-8; save the file as UTF-8");
            }
            names.add(
                    column == 0 && dialect.indexed()
                            ? Header.INDEX
                            : name.isEmpty() ? "column" + (column + 1) : TextSink.unguarded(name));
        }
        return names;
    }

    private boolean isMargin(int column) {
        return (dialect.header().isEmpty() || dialect.header().get(column).isEmpty())
                && column < dialect.firstRow().size()
                && dialect.firstRow().get(column).isEmpty();
    }

    @Override
    public List<String> firstRow() {
        return dialect.firstRow();
    }

    @Override
    public double number(String cell) {
        return cell.isEmpty() ? Double.NaN : parser.cells.real(cell.toCharArray(), 0, cell.length());
    }

    @Override
    public int ready(int rows) throws IOException {
        int carried = unclaimed().length;
        int wanted = carried == 0 ? rows : Math.min(rows, Block.rowsFor(carried));
        if (waiting.count() < wanted && !(full && waiting.count() > 1)) {
            parse(wanted, carried == 0 ? Long.MAX_VALUE : BLOCK_CHARS);
        }
        return Math.min(rows, waiting.count());
    }

    @Override
    protected Block take(int count) {
        Block block = waiting;
        waiting = count == block.count() ? new Block(0, List.of()) : part(block, count, block.count());
        return count == block.count() ? block : part(block, 0, count);
    }

    private Block part(Block block, int from, int to) {
        Block part = allocate(to - from, block, from, to - from);
        return new Block(to - from, part.columns(), part.lines());
    }

    /** Room for rows, which starts with some of another block's. */
    private Block allocate(int rows, Block earlier, int from, int count) {
        List<Column> columns = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            boolean kept = claims.uses[column] != Use.IGNORED && claims.uses[column] != Use.MARGIN;
            columns.add(field(column).allocate(kept ? rows : 0));
            if (kept && count > 0) {
                earlier.columns().get(column).copyTo(from, columns.get(column), count);
            }
        }
        return new Block(count, columns, Arrays.copyOf(Arrays.copyOfRange(earlier.lines(), from, from + count), rows));
    }

    private void parse(int rows, long mostChars) throws IOException {
        Block block = allocate(rows, waiting, 0, waiting.count());
        Column[] columns = block.columns().toArray(new Column[0]);
        int count = block.count();
        long chars = 0;
        try {
            for (parser.aim(columns, count);
                    count < rows && (chars < mostChars || count < 2) && hasRecord();
                    parser.aim(columns, count)) {
                if (records.next().isRow() && (!parser.isAligned() || passes(block.columns(), count)) && isWhole()) {
                    block.lines()[count++] = parser.line + dialect.skippedLines();
                    chars += parser.chars;
                    rowsParsed++;
                }
            }
        } catch (CsvParseException | UncheckedIOException e) {
            throw e.getCause() instanceof DataException known
                    ? known
                    : e.getCause() instanceof IOException failure
                            ? source.error(0, "cannot read: " + failure.getMessage())
                            : source.error(
                                    parser.line + dialect.skippedLines(),
                                    "a quote is out of place, or a cell has over " + MAX_CELL_CHARS + " characters");
        }
        full = chars >= mostChars;
        waiting = new Block(count, block.columns(), block.lines());
    }

    private boolean hasRecord() throws DataException {
        boolean more = records.hasNext();
        if (!more && dialect.statedRows() >= 0 && dialect.statedRows() != rowsParsed) {
            throw source.error(
                    0, "its first line counts " + dialect.statedRows() + " rows, but there are " + rowsParsed);
        }
        return more;
    }

    /** Whether the last row has its values. Throws if it is damaged. */
    private boolean isWhole() throws DataException {
        long line = parser.line + dialect.skippedLines();
        if (parser.isGap() && (parser.problem != null || claims.gapsAllowed)) {
            source.warnOnce(parser, line, "this row has none of the values needed; it and any like it are passed over");
            return false;
        }
        if (parser.problem != null) {
            throw source.error(line, parser.problem);
        }
        return true;
    }

    @Override
    protected Type carriedType(int column) {
        return Type.TEXT;
    }

    @Override
    public boolean isSparse() {
        return parser.sparse;
    }
}
