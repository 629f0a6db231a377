package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.InputChoices.Rename;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows the user's renames. A column keeps its unit, unless the user gives another. */
public final class Renames {
    private Renames() {}

    private static @Nullable Rename find(InputChoices inputChoices, String name) {
        return inputChoices.renames.stream()
                .filter(rename -> rename.actual().equals(name))
                .findFirst()
                .or(() -> inputChoices.renames.stream()
                        .filter(rename -> rename.actual().equalsIgnoreCase(name)
                                || rename.actual().equalsIgnoreCase(Names.key(name)))
                        .findFirst())
                .orElse(null);
    }

    public static boolean mention(InputChoices inputChoices, String name) {
        return find(inputChoices, name) != null;
    }

    /** The field under the name that the user wants, or null if that is its own. */
    public static @Nullable Field apply(InputChoices inputChoices, Field field) {
        Rename rename = find(inputChoices, field.name());
        if (rename == null) {
            return null;
        }
        inputChoices.ledger.use(rename);
        if (!Names.unit(rename.wanted()).isEmpty()) {
            return field.named(rename.wanted());
        }
        String bracketed = Names.unit(field.name());
        if (Units.isUnit(bracketed)) {
            return field.named(rename.wanted() + " [" + bracketed + "]");
        }
        String unit = bracketed.isEmpty() ? Names.suffix(field.name()) : bracketed;
        return field.named(rename.wanted()).in(unit.matches(".*\\pL.*") ? unit : field.unit());
    }

    /** What the user wants a thing called that has several columns, such as a joint with its rates. */
    public static String ofStem(InputChoices inputChoices, String stem) {
        for (Rename rename : inputChoices.renames) {
            if (rename.actual().equalsIgnoreCase(stem)
                    || Names.bare(rename.actual()).equalsIgnoreCase(stem)) {
                inputChoices.ledger.use(rename);
                return Units.isUnit(Names.unit(rename.wanted())) ? Names.key(rename.wanted()) : rename.wanted();
            }
        }
        return stem;
    }

    /**
     * All the fields under the user's names. One that had a wanted name makes way. An exact time has been renamed by
     * its reader.
     */
    public static List<Field> apply(InputChoices inputChoices, List<Field> given) {
        List<Optional<Field>> wanted = given.stream()
                .map(field -> Optional.ofNullable(field.type() == Type.TIME ? null : apply(inputChoices, field)))
                .toList();
        Set<String> taken = wanted.stream()
                .flatMap(Optional::stream)
                .map(field -> Names.key(field.name()))
                .collect(Collectors.toSet());
        List<Field> fields = new ArrayList<>();
        for (Field field : given) {
            boolean makesWay = taken.contains(Names.key(field.name()));
            fields.add(wanted.get(fields.size()).orElse(makesWay ? field.named(field.name() + "_2") : field));
        }
        return fields;
    }
}
