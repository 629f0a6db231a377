package io.github.kinelane.io.internal.format.dh;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.DhChain;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.csv.TextTable;
import io.github.kinelane.io.internal.rows.AngleCheck;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Header;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.UnitCheck;
import io.github.kinelane.io.internal.rows.Units;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import io.github.kinelane.io.internal.text.Cells;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a table of Denavit–Hartenberg rows. */
public final class DhReader {
    /** A column, by the names that it goes by. */
    private enum Entry {
        NAME("joint", "name"),
        TYPE("type", "sigma"),
        A("a"),
        ALPHA("alpha", "α"),
        D("d"),
        THETA("theta", "θ"),
        OFFSET("offset"),
        LOWER("lower", "qmin", "min"),
        UPPER("upper", "qmax", "max");

        @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
        final List<String> names;

        Entry(String... names) {
            this.names = List.of(names);
        }
    }

    private static final Set<String> KNOWN =
            Arrays.stream(Entry.values()).flatMap(entry -> entry.names.stream()).collect(Collectors.toSet());

    /** A multiple or a part of π, as in -3*pi/4. */
    private static final Pattern OF_PI =
            Pattern.compile("(?i)([-+\u2212]?) ?([\\d.,]*) ?\\*? ?(?:pi|π)(?: ?/ ?([\\d.,]+))?");

    private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d.]) ?([a-zA-Zµ°]+)");

    private final Table table;
    private final Map<Entry, Header.Match> columns = new EnumMap<>(Entry.class);
    private final AngleCheck angles;
    private final UnitCheck units = new UnitCheck();

    private DhReader(Table table) throws DataException {
        this.table = table;
        angles = new AngleCheck(table.source(), "if it is degrees, give the unit in its name, as in 'alpha [deg]'");
        for (Entry entry : Entry.values()) {
            claim(entry);
        }
        for (Entry entry : List.of(
                Entry.A, Entry.ALPHA, Entry.D, columns.containsKey(Entry.OFFSET) ? Entry.OFFSET : Entry.THETA)) {
            if (!columns.containsKey(entry)) {
                throw table.header().missing(entry.names.get(0));
            }
        }
        for (Field field : table.fields(table.unclaimed())) {
            table.source()
                    .warn(
                            table.header().line(),
                            "column " + Source.quote(field.name()) + " is not understood, and is left out");
        }
        table.ignoreUnclaimed();
    }

    private void claim(Entry entry) throws DataException {
        for (String name : entry.names) {
            for (boolean first : new boolean[] {true, false}) {
                Header.Match known = columns.get(entry);
                Header.Match match = table.header()
                        .find(
                                name,
                                unit -> Units.parse(unit) != null,
                                column -> first || known == null || column != known.column());
                if (match != null && known != null && match.column() != known.column()) {
                    throw table.header().error("give " + name(known) + " or " + name(match) + ", not both");
                }
                if (match != null) {
                    columns.put(entry, match);
                    table.claimRaw(match.column());
                }
            }
        }
    }

    private String name(Header.Match match) {
        return table.header().names().get(match.column());
    }

    public static Robot read(Source source) throws IOException {
        source.inputChoices().ledger.use(InputChoices.Option.MODIFIED_DH);
        DhChain chain = source.inputChoices().modifiedDh ? DhChain.modified() : DhChain.standard();
        return new DhReader(TextTable.open(source, KNOWN::contains)).robot(chain);
    }

    private Robot robot(DhChain chain) throws IOException {
        Source source = table.source();
        Set<String> names = new HashSet<>();
        for (Block row = table.read(1); row.count() > 0 && names.size() < Robot.MAX_LINKS; row = table.read(1)) {
            String joint = columns.containsKey(Entry.NAME) ? text(Entry.NAME, row) : "joint" + (names.size() + 1);
            try {
                if (joint.isEmpty() || !names.add(joint)) {
                    throw new IllegalArgumentException(
                            "each joint needs a name of its own, which " + Source.quote(joint) + " is not");
                }
                add(chain, joint, row);
            } catch (IllegalArgumentException e) {
                throw source.error(row.line(0), String.valueOf(e.getMessage()));
            }
        }
        if (names.isEmpty()) {
            throw table.header().error("the table has no joints");
        }
        units.report(source, table.header().line(), table.header().notes());
        try {
            return chain.build(source.name().replaceFirst(".*[/\\\\]", "").replaceFirst("\\..*", ""));
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }

    /** As in the Robotics Toolbox, an offset adds to the joint's own variable. */
    private void add(DhChain chain, String joint, Block row) {
        JointType type = columns.containsKey(Entry.TYPE) ? type(text(Entry.TYPE, row)) : JointType.REVOLUTE;
        boolean slides = type == JointType.PRISMATIC;
        Quantity own = slides ? Quantity.LENGTH : Quantity.ANGLE;
        double offset = optional(Entry.OFFSET, row, own, 0);
        double d = value(Entry.D, row, Quantity.LENGTH);
        double theta = columns.containsKey(Entry.THETA) ? value(Entry.THETA, row, Quantity.ANGLE) : 0;
        chain.add(
                joint,
                type,
                value(Entry.A, row, Quantity.LENGTH),
                value(Entry.ALPHA, row, Quantity.ANGLE),
                slides ? d + offset : d,
                slides ? theta : theta + offset,
                optional(Entry.LOWER, row, own, Double.NEGATIVE_INFINITY),
                optional(Entry.UPPER, row, own, Double.POSITIVE_INFINITY));
    }

    private JointType type(String text) {
        boolean sigma = Names.key(name(requireNonNull(columns.get(Entry.TYPE)))).equals("sigma");
        return switch (sigma && text.matches("[01]") ? text.equals("0") ? "r" : "p" : text.toLowerCase(Locale.ROOT)) {
            case "revolute", "continuous", "r" -> JointType.REVOLUTE;
            case "prismatic", "p" -> JointType.PRISMATIC;
            case "fixed", "f" -> JointType.FIXED;
            default ->
                throw new IllegalArgumentException(
                        "the type must be revolute, prismatic or fixed, not " + Source.quote(text));
        };
    }

    private String text(Entry entry, Block row) {
        Header.Match match = columns.get(entry);
        return match == null ? "" : row.texts(match.column())[0];
    }

    private double optional(Entry entry, Block row, Quantity quantity, double none) {
        return text(entry, row).isEmpty() ? none : value(entry, row, quantity);
    }

    private double value(Entry entry, Block row, Quantity quantity) {
        Header.Match column = requireNonNull(columns.get(entry));
        String cell = text(entry, row);
        try {
            String unit = column.unit().isEmpty() && !OF_PI.matcher(cell).matches()
                    ? table.header().notes().declared(quantity)
                    : column.unit();
            double value = cell.length() > 100 ? table.number(cell) : parse(cell, unit, quantity);
            if (value != 0 && Cells.isNumber(cell)) {
                units.note(name(column), quantity, unit);
            }
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException(
                        cell.isEmpty() ? "the cell is empty" : Source.quote(cell) + " is not a finite number");
            }
            if (quantity.equals(Quantity.ANGLE)
                    && unit.isEmpty()
                    && Character.isDigit(cell.charAt(cell.length() - 1))) {
                angles.check(name(column), value, row.line(0));
            }
            return value;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("column " + Source.quote(name(column)) + ": " + e.getMessage(), e);
        }
    }

    /** A unit in the cell holds over the column's, which lets slides and turns share a column of limits. */
    private double parse(String cell, String columnUnit, Quantity quantity) {
        Matcher ofPi = OF_PI.matcher(cell);
        Matcher withUnit = WITH_UNIT.matcher(cell);
        if (ofPi.matches() && quantity.equals(Quantity.ANGLE)) {
            if (!Units.of(columnUnit, quantity).isSi()) {
                throw new IllegalArgumentException(
                        Source.quote(cell) + " looks like radians, but the column's unit is " + columnUnit);
            }
            return (ofPi.group(1).matches("\\+?") ? Math.PI : -Math.PI)
                    * (ofPi.group(2).isEmpty() ? 1 : table.number(ofPi.group(2)))
                    / (ofPi.group(3) == null ? 1 : table.number(ofPi.group(3)));
        }
        if (withUnit.matches() && Units.parse(withUnit.group(2).toLowerCase(Locale.ROOT)) != null) {
            return Units.of(withUnit.group(2).toLowerCase(Locale.ROOT), quantity)
                    .toSi(table.number(withUnit.group(1)));
        }
        double number = table.number(cell);
        return number == 0 && Units.parse(columnUnit) != null
                ? 0
                : Units.of(columnUnit, quantity).toSi(number);
    }
}
