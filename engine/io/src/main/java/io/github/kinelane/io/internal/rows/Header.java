package io.github.kinelane.io.internal.rows;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Caller;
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
    /** The name of a first column that only numbers the rows. */
    public static final String INDEX = "index";

    private final Source source;
    private final long line;
    private final List<String> names;
    private final List<String> meanings;
    private final boolean[] settled;

    /** The columns by the start of their meanings, which a unit does not change. */
    private final Map<String, List<Integer>> byStem = new HashMap<>();

    private final boolean named;
    private final List<Field> given;

    /** For each column, a unit that the file gives apart from its name, or "". */
    private final String[] units;

    private final UnitNotes notes;

    /** A column, and the unit that its name gives. */
    public record Match(int column, String unit) {}

    public Header(Source source, long line, List<Field> given, boolean named, UnitNotes notes) {
        this.source = source;
        this.line = line;
        this.given = given;
        this.named = named;
        this.notes = notes;
        names = new ArrayList<>(given.stream().map(Field::name).toList());
        meanings = new ArrayList<>(names);
        units = given.stream().map(Field::unit).toArray(String[]::new);
        settled = new boolean[given.size()];
        IntStream.range(0, size()).forEach(this::index);
        applyRenames();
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

    private void applyRenames() {
        renameAll(field -> Renames.apply(source.inputChoices(), field));
    }

    /** Renames the columns for which the function gives a field. One that had a new name makes way. */
    public void renameAll(Function<Field, @Nullable Field> renaming) {
        Set<String> taken = new HashSet<>();
        for (int column = 0; column < size(); column++) {
            Field wanted =
                    settled[column] ? null : renaming.apply(new Field(names.get(column), Type.TEXT).in(units[column]));
            if (wanted != null) {
                rename(column, wanted.name());
                units[column] = wanted.unit();
                settled[column] = true;
                taken.add(Names.key(wanted.name()));
            }
        }
        for (int column = 0; column < size() && !taken.isEmpty(); column++) {
            if (!settled[column]
                    && taken.contains(Names.key(names.get(column)))
                    && (Names.unit(names.get(column)).isEmpty() || Units.isUnit(Names.unit(names.get(column))))) {
                rename(column, names.get(column) + "_2");
            }
        }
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
        for (int place = 0, column = size() - places(); place < first.size(); place++, column++) {
            if (!settled[column]) {
                rename(column, first.get(place));
            }
        }
        applyRenames();
    }

    /** The columns that go by their place if there is no header: all but an index of rows. */
    public int places() {
        return size() > 0 && !named && written(0).equals(INDEX) ? size() - 1 : size();
    }

    /** A column's name as the file has it. */
    public String written(int column) {
        return given.get(column).name();
    }

    String statedUnit(int column) {
        return units[column].equals("-") ? "" : units[column];
    }

    public boolean isRenamed(int column) {
        return settled[column];
    }

    /** Whether a column is read by a dialect's name for it. */
    public boolean isAliased(int column) {
        return !meanings.get(column).equals(names.get(column));
    }

    public UnitNotes notes() {
        return notes;
    }

    public void warn(String cause) {
        source.warnOnce(cause, line, cause);
    }

    public int size() {
        return names.size();
    }

    /** Whether the file names its columns, or else the user has named one of these. */
    public boolean isNamed(List<String> wanted) {
        return named
                || IntStream.range(0, size())
                        .anyMatch(column -> settled[column] && wanted.contains(Names.bare(names.get(column))));
    }

    /** Whether the file or the user has named any column. */
    public Caller caller() {
        return source.caller();
    }

    public boolean isNamed() {
        return named || IntStream.range(0, size()).anyMatch(column -> settled[column]);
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
        List<Match> matches = matches(name, isSuffix, allowed);

        List<Match> exact = matches.stream()
                .filter(match -> meanings.get(match.column).equals(name))
                .toList();
        if (matches.size() > 1 && exact.size() != 1) {
            String all = matches.stream()
                    .limit(3)
                    .map(match -> names.get(match.column))
                    .collect(Collectors.joining(", "));
            throw error("there are " + matches.size() + " columns named " + Source.quote(name) + " ("
                    + Source.quote(all) + "); choose one with " + caller().column(name, "NAME"));
        }
        return matches.isEmpty() ? null : withStatedUnit(matches.size() == 1 ? matches.get(0) : exact.get(0), isSuffix);
    }

    @Nullable
    Match findAny(String name, Predicate<String> isSuffix) {
        return matches(name, isSuffix, column -> true).stream().findFirst().orElse(null);
    }

    private Match withStatedUnit(Match match, Predicate<String> fits) {
        String stated = units[match.column];
        if (!match.unit.isEmpty() || stated.isEmpty() || stated.equals("-")) {
            return match;
        }
        if (!fits.test(stated)) {
            warn(Units.misfit(written(match.column), stated));
            return match;
        }
        return new Match(match.column, stated);
    }

    private List<Match> matches(String name, Predicate<String> isSuffix, IntPredicate allowed) {
        List<Match> plain = new ArrayList<>();
        List<Match> suffixed = new ArrayList<>();
        for (int column : byStem.getOrDefault(stem(name), List.of())) {
            String meaning = meanings.get(column);
            String unit = allowed.test(column) ? Names.unitAs(meaning, name, isSuffix) : null;
            if (unit != null) {
                (meaning.startsWith("_", name.length()) ? suffixed : plain).add(new Match(column, unit));
            }
        }
        return plain.isEmpty() ? suffixed : plain;
    }

    public Match require(String name, Quantity quantity) throws DataException {
        Match match = find(name, quantity);
        if (match == null) {
            throw missing(name);
        }
        return match;
    }

    public DataException missing(String name) {
        Set<String> keys = names.stream().map(Names::key).collect(Collectors.toSet());
        if (keys.contains("value")
                && !Collections.disjoint(keys, Set.of("topic", "field", "variable", "signal", "name", "key"))) {
            return error("the table has one value a row, so there is no column '" + name
                    + "'; pivot it to a column for each value");
        }
        return error(
                isNamed()
                        ? "there is no column '" + name + "' among " + Source.quote(String.join(", ", names))
                                + caller().suggestRename(name)
                        : "there is no header to say which column is '" + name + "'; add one, or use "
                                + caller().column(name, "column1") + " and so on");
    }
}
