package io.github.kinelane.io.internal.rows;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns by name. Each is looked up by its meaning: its own name, unless the user or a known dialect says
 * what it stands for. A column that is only carried keeps its name, unless the user has renamed it.
 */
public final class Header {
    private final Source source;
    private final long line;
    private final List<String> names;
    private final List<String> meanings;
    private final boolean[] settled;

    /** The columns by the start of their meanings, which a unit does not change. */
    private final Map<String, List<Integer>> byStem = new HashMap<>();

    private final boolean named;

    /** A column, and the unit that its name gives. */
    public record Match(int column, String unit) {}

    public Header(Source source, long line, List<String> given, boolean named) {
        this.source = source;
        this.line = line;
        names = new ArrayList<>(given);
        meanings = new ArrayList<>(given);
        settled = new boolean[given.size()];
        IntStream.range(0, size()).forEach(this::index);
        this.named = applyRenames() || named;
        alias(Names.TIME_ALIASES::apply);
    }

    private static String stem(String name) {
        int end = 0;
        while (end < name.length() && "[( ".indexOf(name.charAt(end)) < 0) {
            end++;
        }
        return Names.bare(name.substring(0, end));
    }

    private void index(int column) {
        byStem.computeIfAbsent(stem(meanings.get(column)), stem -> new ArrayList<>())
                .add(column);
    }

    private void mean(int column, String meaning) {
        requireNonNull(byStem.get(stem(meanings.get(column)))).remove(Integer.valueOf(column));
        meanings.set(column, meaning);
        index(column);
    }

    /** Follows the user's renames. A column that had a wanted name makes way. Says whether there were any. */
    private boolean applyRenames() {
        Set<String> taken = new HashSet<>();
        for (int column = 0; column < size(); column++) {
            String wanted = settled[column] ? null : source.reading().wanted(names.get(column));
            if (wanted != null) {
                rename(column, wanted);
                settled[column] = true;
                taken.add(Names.key(wanted));
            }
        }
        for (int column = 0; column < size() && !taken.isEmpty(); column++) {
            if (!settled[column]
                    && taken.contains(Names.key(names.get(column)))
                    && (Names.unit(names.get(column)).isEmpty() || Units.isUnit(Names.unit(names.get(column))))) {
                rename(column, names.get(column) + "_2");
            }
        }
        return !taken.isEmpty();
    }

    /** Reads columns by a dialect's names, where the table does not have ours already. */
    public void alias(Function<String, @Nullable String> dialect) {
        Set<String> own = meanings.stream().map(Names::bare).collect(Collectors.toSet());
        for (int column = 0; column < size(); column++) {
            String meaning = settled[column] ? null : dialect.apply(meanings.get(column));
            if (meaning != null && !own.contains(Names.bare(meaning))) {
                mean(column, meaning);
            }
        }
    }

    public void rename(int column, String name) {
        names.set(column, name);
        mean(column, name);
    }

    /** Names the first columns of a table that has no header. The user's renames then apply to those names. */
    public void nameByPlace(List<String> first) {
        for (int column = 0; column < first.size(); column++) {
            rename(column, first.get(column));
        }
        applyRenames();
    }

    public int size() {
        return names.size();
    }

    /** Whether the file or the user has named the columns. */
    public boolean isNamed() {
        return named;
    }

    /** The line of the header, or else of the first row. */
    public long line() {
        return line;
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public List<String> meanings() {
        return Collections.unmodifiableList(meanings);
    }

    public DataException error(String cause) {
        return source.error(line, cause);
    }

    public boolean has(String name, Quantity quantity) throws DataException {
        return find(name, quantity) != null;
    }

    public @Nullable Match find(String name, Quantity quantity) throws DataException {
        return find(name, suffix -> Units.measures(suffix, quantity), column -> true);
    }

    /**
     * The column of that name among those allowed, or null. A name with brackets or none comes before one with a
     * suffix, and case matters only between names that differ in nothing else.
     */
    public @Nullable Match find(String name, Predicate<String> isSuffix, IntPredicate allowed) throws DataException {
        List<Match> plain = new ArrayList<>();
        List<Match> suffixed = new ArrayList<>();
        for (int column : byStem.getOrDefault(stem(name), List.of())) {
            String meaning = meanings.get(column);
            String unit = allowed.test(column) ? Names.unitAs(meaning, name, isSuffix) : null;
            if (unit != null) {
                (meaning.startsWith("_", name.length()) ? suffixed : plain).add(new Match(column, unit));
            }
        }
        List<Match> matches = plain.isEmpty() ? suffixed : plain;
        List<Match> exact = matches.stream()
                .filter(match -> meanings.get(match.column).equals(name))
                .toList();
        if (matches.size() > 1 && exact.size() != 1) {
            String all = matches.stream()
                    .limit(3)
                    .map(match -> names.get(match.column))
                    .collect(Collectors.joining(", "));
            throw error("there are " + matches.size() + " columns named " + Source.quote(name) + " ("
                    + Source.quote(all) + "); choose one with --column " + name + "=NAME");
        }
        return matches.isEmpty() ? null : matches.size() == 1 ? matches.get(0) : exact.get(0);
    }

    public Match require(String name, Quantity quantity) throws DataException {
        Match match = find(name, quantity);
        if (match == null) {
            throw missing(name);
        }
        return match;
    }

    public DataException missing(String name) {
        return error(
                named
                        ? "there is no column '" + name + "' among " + Source.quote(String.join(", ", names))
                                + Names.suggestRename(name)
                        : "there is no header to say which column is '" + name + "'; add one, or use --column " + name
                                + "=column1 and so on");
    }
}
