package io.github.kinelane.io.internal.file;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Follows what a file or a user has said to one of three ends. An entry is used, or carried to the output, or else
 * reported when the ledger is settled. So what nothing understood is reported with no rule of its own.
 */
public final class Ledger {
    private final Consumer<String> warnings;
    private final Map<Object, String> open = new LinkedHashMap<>();
    private final Set<Object> ended = new HashSet<>();

    Ledger(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Notes something that was said, with the warning to give if nothing comes of it. */
    public synchronized void enter(Object entry, String warningIfLeft) {
        open.putIfAbsent(entry, warningIfLeft);
    }

    /** Notes that it was used or carried, before or after it was entered. */
    public synchronized void use(Object entry) {
        ended.add(entry);
    }

    /** Warns now, unless the entry has had its end. */
    public synchronized void report(Object entry, String warning) {
        if (ended.add(entry)) {
            warnings.accept(warning);
        }
    }

    public synchronized boolean hasEnded(Object entry) {
        return ended.contains(entry);
    }

    /** Reports all that is left. */
    public synchronized void settle() {
        open.forEach(this::report);
    }
}
