package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which column of a table holds its times.
 *
 * @param nanoseconds the column with the rest of a stamp whose seconds are whole, or −1
 */
record TimeChoice(Header.Match time, int nanoseconds) {
    private static final Pattern SECONDS = Pattern.compile("(?i)(.*?)secs?");

    /** Warns if another column could as well be meant. */
    static TimeChoice of(Header header, List<String> firstRow) throws DataException {
        List<Header.Match> candidates = new ArrayList<>();
        for (String name : Names.TIMES) {
            Header.Match match = candidates.isEmpty()
                    ? header.find(name, Times::isUnit, column -> true)
                    : header.findAny(name, Times::isUnit);
            if (match != null) {
                candidates.add(match);
            }
        }
        IntStream.range(0, header.size())
                .filter(column -> !header.isRenamed(column) && nanoseconds(header, column) >= 0)
                .forEach(column -> candidates.add(new Header.Match(column, "s")));
        if (candidates.isEmpty()) {
            throw header.missing("t");
        }
        int chosen = candidates.get(0).column();
        boolean certain = header.isRenamed(chosen)
                || (header.isAliased(chosen) && header.meanings().get(chosen).matches("t\\b.*"));
        candidates.stream()
                .map(Header.Match::column)
                .filter(other -> !certain && other != chosen && !header.isAliased(other))
                .filter(other -> Math.max(other, chosen) >= firstRow.size()
                        || !firstRow.get(other).equals(firstRow.get(chosen)))
                .findFirst()
                .ifPresent(other -> header.warn("the times are those of "
                        + Source.quote(header.names().get(chosen)) + ", but "
                        + Source.quote(header.names().get(other)) + " holds times too; to take those, use "
                        + header.caller().column("t", header.names().get(other))));
        return new TimeChoice(candidates.get(0), nanoseconds(header, chosen));
    }

    private static int nanoseconds(Header header, int column) {
        Matcher seconds = SECONDS.matcher(header.written(column));
        return !seconds.matches()
                ? -1
                : IntStream.range(0, header.size())
                        .filter(other -> header.written(other)
                                .matches("(?i)" + Pattern.quote(seconds.group(1)) + "n(ano)?secs?"))
                        .findFirst()
                        .orElse(-1);
    }
}
