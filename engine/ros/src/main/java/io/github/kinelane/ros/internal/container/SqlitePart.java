package io.github.kinelane.ros.internal.container;

import static java.util.Objects.requireNonNullElse;

import io.github.kinelane.io.DataException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A database of rosbag2's. The file is never changed, nor is anything written beside it. */
final class SqlitePart implements RecordingPart {
    static final String MAGIC = "SQLite format 3\0";

    private static final int LEAST_PAGE = 512;

    private final PartFile file;
    private final Contents contents = new Contents();
    private final boolean cut;

    /** A power cut can leave zeros for the last pages, but so can a message that ends in zeros. */
    private final boolean endsInZeros;

    private final boolean hasLog;
    private final Path readable;
    private long lastRow;

    SqlitePart(PartFile file, TemporaryFiles scratch) throws IOException {
        this.file = file;
        NativeCode.loadSqlite();
        Path log = file.path().resolveSibling(file.path().getFileName() + "-wal");
        hasLog = Files.isRegularFile(log) && Files.size(log) > 0;
        long pageSize;
        try (OpenFile open = new OpenFile(file)) {
            ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(open.head(0, 32).array(), 32));
            pageSize = header.getChar(16) <= 1 ? 1 << 16 : header.getChar(16);
            cut = !hasLog
                    && (file.size() % pageSize != 0
                            || file.size() < pageSize * Integer.toUnsignedLong(header.getInt(28)));
            endsInZeros = Arrays.equals(
                    open.head(file.size() - LEAST_PAGE, LEAST_PAGE).array(), new byte[LEAST_PAGE]);
        }
        // SQLite would fill a part of a page with zeros, and needs a place for its locks to read a log.
        readable = hasLog || file.size() % pageSize != 0
                ? scratch.copy(file.path(), file.size() - file.size() % pageSize)
                : file.path();
        if (hasLog) {
            scratch.copyLog(log, readable);
        }
        try (Connection database = connect()) {
            survey(database);
        } catch (SQLException | IllegalArgumentException e) {
            throw damaged(e);
        }
        if (cut || hasLog) {
            file.warnOfCut();
        }
    }

    private Connection connect() throws SQLException {
        Connection database = new org.sqlite.SQLiteConfig()
                .createConnection("jdbc:sqlite:" + readable.toUri() + (hasLog ? "" : "?mode=ro&immutable=1"));
        try (Statement statement = database.createStatement()) {
            // With this, SQLite reads a file that is shorter than its header says, as far as it goes.
            statement.execute("PRAGMA writable_schema = " + cut);
        } catch (SQLException e) {
            database.close();
            throw e;
        }
        return database;
    }

    private DataException damaged(Exception e) {
        return file.error(
                -1,
                (lastRow > 0 ? "after message " + lastRow + ": " : "")
                        + (e instanceof SQLException fault
                                ? isOfTheHost(fault) ? "cannot read: " : "the database is damaged: "
                                : "")
                        + e.getMessage());
    }

    private static boolean isOfTheHost(SQLException e) {
        return Stream.of(
                        org.sqlite.SQLiteErrorCode.SQLITE_IOERR,
                        org.sqlite.SQLiteErrorCode.SQLITE_FULL,
                        org.sqlite.SQLiteErrorCode.SQLITE_CANTOPEN,
                        org.sqlite.SQLiteErrorCode.SQLITE_NOMEM)
                .anyMatch(host -> host.code == (e.getErrorCode() & 0xff));
    }

    private void survey(Connection database) throws SQLException {
        Map<String, String> definitions = new HashMap<>();
        Set<String> tables = new HashSet<>();
        each(database, "SELECT name FROM sqlite_master WHERE type = 'table'", row -> tables.add(row.getString(1)));
        if (!tables.containsAll(List.of("topics", "messages"))) {
            throw new IllegalArgumentException(
                    "is a database with no tables 'topics' and 'messages', and so no recording");
        }
        if (tables.contains("message_definitions")) {
            each(
                    database,
                    "SELECT topic_type, encoded_message_definition FROM message_definitions WHERE encoding = 'ros2msg'",
                    row -> definitions.put(text(row, 1), text(row, 2)));
        }
        each(
                database,
                "SELECT id, name, type, serialization_format FROM topics",
                row -> contents.add(new Feed(
                        row.getInt(1),
                        text(row, 2),
                        text(row, 3),
                        text(row, 4),
                        definitions.getOrDefault(text(row, 3), ""))));
        each(database, "SELECT rowid, topic_id, timestamp FROM messages ORDER BY rowid", row -> {
            contents.count(contents.feed(row.getInt(2)).id(), 1);
            contents.logged(row.getLong(3));
            lastRow = row.getLong(1);
        });
    }

    private String text(ResultSet row, int column) throws SQLException {
        return contents.keep(requireNonNullElse(row.getString(column), ""));
    }

    private interface RowAction {
        void take(ResultSet row) throws SQLException;
    }

    private void each(Connection database, String query, RowAction action) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                action.take(rows);
            }
        } catch (SQLException e) {
            rethrowUnlessCut(e);
        }
    }

    private void rethrowUnlessCut(SQLException e) throws SQLException {
        if (!(cut || endsInZeros) || e.getErrorCode() != org.sqlite.SQLiteErrorCode.SQLITE_CORRUPT.code) {
            throw e;
        }
        file.warnOfCut();
    }

    @Override
    public String kind() {
        return "SQLite";
    }

    @Override
    public PartFile file() {
        return file;
    }

    @Override
    public Contents contents() {
        return contents;
    }

    @Override
    public Packets read(Set<Integer> feeds) throws IOException {
        try {
            return new RowReader(connect(), feeds);
        } catch (SQLException e) {
            throw damaged(e);
        }
    }

    private final class RowReader implements Packets {
        private final Connection database;
        private final String query;
        private @Nullable ResultSet rows;
        private long row;

        RowReader(Connection database, Set<Integer> feeds) {
            this.database = database;
            query = "SELECT rowid, topic_id, timestamp, length(data), CASE WHEN length(data) <= " + PartFile.MAX_BYTES
                    + " THEN data END FROM messages WHERE topic_id IN ("
                    + feeds.stream().map(String::valueOf).collect(Collectors.joining(",")) + ") ORDER BY rowid";
        }

        @Override
        public @Nullable Packet next() throws IOException {
            try {
                return advance();
            } catch (SQLException | IllegalArgumentException e) {
                throw file.error(-1, "after message " + row + ": " + e.getMessage());
            }
        }

        private @Nullable Packet advance() throws SQLException {
            try {
                if (rows == null) {
                    rows = database.createStatement().executeQuery(query);
                }
                if (!rows.next()) {
                    return null;
                }
                PartFile.checkSize("a message", rows.getLong(4));
                row = rows.getLong(1);
                return new Packet(
                        contents.feed(rows.getInt(2)),
                        rows.getLong(3),
                        ByteBuffer.wrap(requireNonNullElse(rows.getBytes(5), new byte[0])),
                        -1);
            } catch (SQLException e) {
                rethrowUnlessCut(e);
                return null;
            }
        }

        @Override
        public double progress() {
            return (double) row / (double) Math.max(1, lastRow);
        }

        @Override
        public void close() throws IOException {
            try {
                database.close();
            } catch (SQLException e) {
                throw damaged(e);
            }
        }
    }
}
