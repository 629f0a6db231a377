package io.github.kinelane.io.internal.file;

import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Units;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user has said of how to read the inputs of one job, and who hears its warnings. */
public final class Reading {
    /** The column {@code actual} is to be read as {@code wanted}. */
    public record Rename(String wanted, String actual) {
        public Rename {
            if (wanted.isBlank() || actual.isBlank()) {
                throw new IllegalArgumentException("a column needs both a wanted and an actual name");
            }
        }
    }

    /** What a pose's rx, ry and rz are. Makers of robots use the names for both. */
    public enum Turns {
        UNKNOWN,
        ROTVEC,
        RPY
    }

    public final boolean degrees;
    public final Turns turns;
    public final Consumer<String> warnings;
    /** Whether a DH table is in Craig's convention. */
    public boolean modifiedDh;

    private final List<Rename> renames;
    private final Set<Rename> used = new HashSet<>();

    public Reading(List<Rename> renames, boolean degrees, Turns turns, Consumer<String> warnings) {
        this.renames = renames;
        this.degrees = degrees;
        this.turns = turns;
        this.warnings = warnings;
    }

    public boolean inDegrees() {
        return degrees;
    }

    private Optional<Rename> find(String name) {
        return renames.stream()
                .filter(rename -> rename.actual.equals(name))
                .findFirst()
                .or(() -> renames.stream()
                        .filter(rename ->
                                rename.actual.equalsIgnoreCase(name) || rename.actual.equalsIgnoreCase(Names.key(name)))
                        .findFirst());
    }

    public boolean mentions(String name) {
        return find(name).isPresent();
    }

    /** The name that the user wants a column read by, or null. A unit in the file holds unless the user gives one. */
    public @Nullable String wanted(String name) {
        Rename rename = find(name).orElse(null);
        if (rename == null) {
            return null;
        }
        used.add(rename);
        boolean keepsUnit = Names.unit(rename.wanted).isEmpty() && Units.isUnit(Names.unit(name));
        return keepsUnit ? rename.wanted + " [" + Names.unit(name) + "]" : rename.wanted;
    }

    /** Those that no input so far had a column for. */
    public List<Rename> unused() {
        return renames.stream().filter(rename -> !used.contains(rename)).toList();
    }
}
