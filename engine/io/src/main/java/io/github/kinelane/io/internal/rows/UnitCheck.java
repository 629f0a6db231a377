package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Warns of columns that name no unit, and so are read as SI, where the rest of the file suggests another. */
public final class UnitCheck {
    private final Map<Units.Base, Set<String>> bare = new EnumMap<>(Units.Base.class);
    private final Map<Units.Base, String> others = new EnumMap<>(Units.Base.class);

    /** Notes a column that is used, with the unit that it was given or "". */
    public void note(String column, Quantity quantity, String unit) {
        if (unit.isEmpty()) {
            bare.computeIfAbsent(quantity.base(), base -> new LinkedHashSet<>()).add(column);
        } else if (!Units.of(unit, quantity).isSi() && !unit.equals("g")) {
            others.putIfAbsent(quantity.base(), Source.quote(column) + " is in " + unit);
        }
    }

    public void report(Source source, long line, UnitNotes notes) {
        for (Units.Base base : List.of(Units.Base.LENGTH, Units.Base.ANGLE)) {
            UnitNotes.Mention mention = notes.mention(base);
            String doubt = others.getOrDefault(
                    base, mention == null ? "" : "line " + mention.line() + " speaks of " + mention.word());
            if (bare.containsKey(base) && !doubt.isEmpty()) {
                source.warnOnce(
                        List.of(this, base),
                        line,
                        doubt + ", but " + Source.quote(String.join(", ", bare.get(base))) + " is read in "
                                + (base == Units.Base.LENGTH ? "metres" : "radians")
                                + "; give each column's unit in brackets after its name");
            }
        }
    }

    /** Whether a column that names no unit would be reported. */
    boolean doubts(Units.Base base, UnitNotes notes) {
        return others.containsKey(base) || notes.mention(base) != null;
    }
}
