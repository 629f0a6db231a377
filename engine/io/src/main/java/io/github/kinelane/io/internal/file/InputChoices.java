package io.github.kinelane.io.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What the user has said of how to read the inputs of one job. Whoever starts the job sets it before any is opened. */
public final class InputChoices {
    /** The column {@code actual} is to be read as {@code wanted}. */
    public record Rename(String wanted, String actual) {
        public Rename {
            if (wanted.isBlank() || actual.isBlank()) {
                throw new IllegalArgumentException("a column needs both a wanted and an actual name");
            }
        }
    }

    /** In a table that has this column, only the rows with this value count. */
    public record Filter(String column, String value) {}

    /** A topic to read, in whichever recording has it. */
    public record Topic(String name) {}

    /** What a pose's rx, ry and rz are. Makers of robots use the names for both. */
    public enum Turns {
        UNKNOWN,
        ROTVEC,
        RPY
    }

    /** The ledger's entries for options that only some inputs or outputs have a use for. */
    public enum Option {
        FORMAT,
        TIMES,
        ROTATION,
        FIELDS,
        TIME_UNIT,
        MODIFIED_DH,
        SCALE,
        FLOATS
    }

    public final Consumer<String> warnings;

    /** Of the options, renames and filters. */
    public final Ledger ledger;

    public final List<Rename> renames = new ArrayList<>();
    public final List<Filter> filters = new ArrayList<>();
    public final List<Topic> topics = new ArrayList<>();

    /** Of the points' times in a recording, or "" for what their values show. */
    public String timeUnit = "";

    public boolean degrees;
    public Turns turns = Turns.UNKNOWN;
    public boolean modifiedDh;

    /** The floats of each point in a binary file with no header, or none for the format's usual ones. */
    public List<String> packedFields = List.of();

    public InputChoices(Consumer<String> warnings) {
        this.warnings = warnings;
        ledger = new Ledger(warnings);
    }

    /** The same for a second look at a file, which has nothing new to warn of. */
    public InputChoices silent() {
        InputChoices silent = new InputChoices(warning -> {});
        silent.renames.addAll(renames);
        silent.filters.addAll(filters);
        silent.topics.addAll(topics);
        topics.forEach(silent.ledger::use);
        silent.timeUnit = timeUnit;
        silent.degrees = degrees;
        silent.turns = turns;
        silent.packedFields = packedFields;
        return silent;
    }
}
