package io.github.kinelane.io.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * What the user has said of how to read inputs. Whoever starts a job sets those of all, and each input adds its own.
 */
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

    /** A topic to read. Each is an entry of its own in the ledger, since two inputs may be given the same. */
    public static final class Topic {
        public final String name;

        public Topic(String name) {
            this.name = name;
        }
    }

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
        FLOATS,
        START,
        END
    }

    public final Consumer<String> warnings;

    /** Of the options, renames and filters. */
    public final Ledger ledger;

    public final List<Rename> renames = new ArrayList<>();
    public final List<Filter> filters = new ArrayList<>();
    /** For whichever inputs they fit, in order. */
    public final List<Topic> topics = new ArrayList<>();

    /** For this input alone. */
    public final List<Topic> ownTopics = new ArrayList<>();

    /** The first and the last time of logging at which a recording's messages count. */
    public long start = Long.MIN_VALUE;

    public long end = Long.MAX_VALUE;

    /** Whether a joint that a message lacks keeps its last state in a topic's rows. */
    public boolean holdsJoints;

    /** Of the points' times in a recording, or "" for what their values show. */
    public String timeUnit = "";

    public Caller caller = Caller.JAVA;
    public boolean degrees;
    public Turns turns = Turns.UNKNOWN;
    public boolean modifiedDh;

    /** The floats of each point in a binary file with no header, or none for the format's usual ones. */
    public List<String> packedFields = List.of();

    public InputChoices(Consumer<String> warnings) {
        this(warnings, new Ledger(warnings));
    }

    private InputChoices(Consumer<String> warnings, Ledger ledger) {
        this.warnings = warnings;
        this.ledger = ledger;
    }

    /** Takes {@code WANTED=ACTUAL}. It comes before earlier ones for the same column if it is an input's own. */
    public void addRename(String text, boolean own) {
        List<String> sides = sides("--column takes WANTED=ACTUAL", text, "=");
        Rename rename = new Rename(sides.get(0), sides.get(1));
        renames.add(own ? 0 : renames.size(), rename);
        ledger.enter(
                rename,
                own
                        ? "#" + text + " did nothing, since its input has no such column"
                        : "--column did nothing for " + Source.quote(rename.actual()) + ", since no input has it");
    }

    /** Takes a column and a value, with a sign between them. */
    public void addFilter(String text, String sign) {
        List<String> sides = sides("--where takes COLUMN=VALUE", text, sign);
        Filter filter = new Filter(sides.get(0), sides.get(1));
        filters.add(filter);
        ledger.enter(
                filter,
                "--where " + Source.quote(filter.column() + "=" + filter.value()) + " holds in no row of any table");
    }

    public void addTopic(String name, boolean own) {
        Topic topic = new Topic(name);
        (own ? ownTopics : topics).add(topic);
        ledger.enter(
                topic,
                own
                        ? "#" + name + " did nothing, since its input has no such topic with what the command needs"
                        : "--topic did nothing for " + Source.quote(name)
                                + ", since no input is left that has it with what the command needs");
    }

    private static List<String> sides(String usage, String text, String sign) {
        String[] sides = text.split(sign, 2);
        if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
            throw new IllegalArgumentException(usage + ", not " + Source.quote(text));
        }
        return List.of(sides[0].strip(), sides[1].strip());
    }

    /** A copy for one input to add to. */
    InputChoices forInput() {
        return copyTo(new InputChoices(warnings, ledger));
    }

    /** The same for a second look at a file, which has nothing new to warn of. */
    public InputChoices silent() {
        InputChoices silent = copyTo(new InputChoices(warning -> {}));
        topics.forEach(silent.ledger::use);
        return silent;
    }

    private InputChoices copyTo(InputChoices copy) {
        copy.renames.addAll(renames);
        copy.filters.addAll(filters);
        copy.topics.addAll(topics);
        copy.ownTopics.addAll(ownTopics);
        copy.caller = caller;
        copy.start = start;
        copy.end = end;
        copy.holdsJoints = holdsJoints;
        copy.timeUnit = timeUnit;
        copy.degrees = degrees;
        copy.turns = turns;
        copy.modifiedDh = modifiedDh;
        copy.packedFields = packedFields;
        return copy;
    }
}
