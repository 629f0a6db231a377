package io.github.kinelane.ros.internal.topic;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Renames;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.ros.internal.message.Message;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Joint states as rows with a column for each joint. A message may have any of them, in any order. */
final class JointStates implements RowQueue.Decoder {
    private static final int MAX_JOINTS = 10_000;
    private static final String VELOCITY = ".vel";

    private record Logged(long logTime, boolean hasPositions, RowQueue.Row row) {}

    private final Messages messages;
    private final Predicate<String> isWanted;
    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Set<String> withPosition = new HashSet<>();
    private final Set<String> withVelocity = new HashSet<>();

    /** The latest velocity of each joint that has them in messages with no positions, and until then its first. */
    private final Map<String, Double> apart = new HashMap<>();

    /** The fewest wanted joints that a message has positions of, if it has any. */
    private int fewest = Integer.MAX_VALUE;

    private long latest = Long.MIN_VALUE;

    /** The most that a message was logged before one that the file has ahead of it. Rows wait for so long. */
    private long lateness;

    private final PriorityQueue<Logged> waiting = new PriorityQueue<>(
            Comparator.comparingLong(Logged::logTime).thenComparingLong(logged -> logged.row.message()));

    private JointStates(Messages messages, Predicate<String> known) {
        this.messages = messages;
        isWanted = name ->
                known.test(name.toLowerCase(Locale.ROOT)) || Renames.mention(messages.source.inputChoices(), name);
    }

    /** Only the joints that are known get columns, since others are another publisher's. */
    static Rows rows(Messages messages, Predicate<String> known) throws IOException {
        return new JointStates(messages, known).open();
    }

    private Rows open() throws IOException {
        try (Messages ahead = messages.again()) {
            while (ahead.next(this::survey)) {
                lateness = ahead.logTime() < latest ? Math.max(lateness, latest - ahead.logTime()) : lateness;
                latest = Math.max(latest, ahead.logTime());
            }
        }
        if (columns.isEmpty()) {
            throw messages.source.error(
                    0,
                    Source.quote(messages.topic()) + " has the position of no joint of the robot"
                            + (seen.isEmpty()
                                    ? ""
                                    : ", but of " + Source.listed(seen) + "; if they have other names, use "
                                            + messages.source.caller().column("JOINT", "NAME")));
        }
        // Order matters only where a message relies on those before it.
        lateness = fewest < columns.size() || !apart.isEmpty() ? lateness : 0;
        latest = Long.MIN_VALUE;
        List<String> joints = List.copyOf(columns.keySet());
        joints.stream()
                .filter(withVelocity::contains)
                .forEach(joint -> columns.putIfAbsent(joint + VELOCITY, columns.size()));
        apart.keySet().retainAll(joints);
        if (!apart.isEmpty()) {
            messages.warnOnce(
                    "apart",
                    "velocities on " + Source.quote(messages.topic())
                            + " come in messages of their own; each position takes the latest before it, or else the first");
        }
        Rows rows = RowQueue.of(
                Field.join(List.of(List.of(RowQueue.TIME), Field.reals(List.copyOf(columns.keySet())))),
                messages,
                this);
        Set<String> blank =
                joints.stream().filter(joint -> !withPosition.contains(joint)).collect(Collectors.toSet());
        return new Rows(rows.schema().with(Schema.Facts.sparse(blank)), rows.body());
    }

    /** A list of a message, or none if it does not have a value for each name. */
    private double[] values(Message state, String list, String plural) {
        double[] values = state.numbers(list);
        if (values.length > 0 && values.length != state.count("name")) {
            messages.warnOnce(
                    list,
                    "some messages on " + Source.quote(messages.topic()) + " have not as many " + plural
                            + " as names, and those " + plural + " are left out");
            return new double[0];
        }
        return values;
    }

    private void survey(Message state) {
        List<String> names = state.texts("name");
        double[] positions = values(state, "position", "positions");
        double[] velocities = values(state, "velocity", "velocities");
        int given = 0;
        for (int k = 0; k < positions.length; k++) {
            String name = names.get(k);
            if (seen.add(name) && isWanted.test(name)) {
                columns.put(name, columns.size());
            }
            if (!Double.isNaN(positions[k]) && columns.containsKey(name)) {
                withPosition.add(name);
                given++;
            }
        }
        fewest = given > 0 ? Math.min(fewest, given) : fewest;
        for (int k = 0; k < velocities.length; k++) {
            if (Double.isFinite(velocities[k])) {
                withVelocity.add(names.get(k));
            }
            if (Double.isFinite(velocities[k]) && positions.length == 0) {
                apart.putIfAbsent(names.get(k), velocities[k]);
            }
        }
        if (Math.max(seen.size(), withVelocity.size()) > MAX_JOINTS) {
            throw new IllegalArgumentException("there are more joints than the limit of " + MAX_JOINTS);
        }
    }

    @Override
    public void decode(Message state, RowQueue rows) throws IOException {
        List<String> names = state.texts("name");
        double[] row = new double[columns.size()];
        Arrays.fill(row, Double.NaN);
        boolean hasPositions = put(names, "", values(state, "position", "positions"), row);
        boolean hasVelocities = put(names, VELOCITY, values(state, "velocity", "velocities"), row);
        if (hasPositions || hasVelocities) {
            waiting.add(new Logged(
                    messages.logTime(),
                    hasPositions,
                    new RowQueue.Row(messages.time(state), row, new String[0], messages.number())));
        }
        latest = Math.max(latest, messages.logTime());
        while (!waiting.isEmpty() && latest - waiting.element().logTime >= lateness) {
            release(rows);
        }
    }

    /** Says whether any of the values has a column. */
    private boolean put(List<String> names, String suffix, double[] values, double[] row) {
        boolean any = false;
        for (int k = 0; k < values.length; k++) {
            Integer column = columns.get(names.get(k) + suffix);
            if (column != null) {
                row[column] = values[k];
                any = true;
            }
        }
        return any;
    }

    @Override
    public void flush(RowQueue rows) {
        while (!waiting.isEmpty()) {
            release(rows);
        }
    }

    private void release(RowQueue rows) {
        Logged next = waiting.remove();
        double[] row = next.row.numbers();
        for (Map.Entry<String, Double> velocity : apart.entrySet()) {
            int column = requireNonNull(columns.get(velocity.getKey() + VELOCITY));
            row[column] = Double.isNaN(row[column]) ? velocity.getValue() : row[column];
            velocity.setValue(row[column]);
        }
        if (next.hasPositions) {
            rows.waiting.add(next.row);
        }
    }
}
