package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Renames;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.ros.internal.message.Message;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Joint states as rows with a column for each joint. A message may have any of them, in any order. */
final class JointStates {
    private static final int MAX_JOINTS = 10_000;

    private final Messages messages;
    private final Predicate<String> isWanted;
    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Set<String> withVelocity = new HashSet<>();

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
                // A joint may first appear in the last message.
            }
        }
        if (columns.isEmpty()) {
            throw messages.source.error(
                    0,
                    Source.quote(messages.topic()) + " has the position of no joint of the robot"
                            + (seen.isEmpty()
                                    ? ""
                                    : ", but of " + Topics.listed(seen)
                                            + "; if they have other names, use --column JOINT=NAME"));
        }
        List<String> joints = List.copyOf(columns.keySet());
        joints.stream()
                .filter(withVelocity::contains)
                .forEach(joint -> columns.putIfAbsent(joint + ".vel", columns.size()));
        Rows rows = RowQueue.of(
                Field.join(List.of(List.of(RowQueue.TIME), Field.reals(List.copyOf(columns.keySet())))),
                messages,
                false,
                this::decode);
        return new Rows(rows.schema().with(Schema.Facts.SPARSE), rows.body());
    }

    private void survey(Message state) {
        List<String> names = state.texts("name");
        double[] velocities = state.numbers("velocity");
        int positions = state.count("position");
        if (positions > 0 && positions != names.size()) {
            messages.source.warnOnce(
                    this,
                    0,
                    "some messages on " + Source.quote(messages.topic())
                            + " have not as many positions as names, and are left out");
            return;
        }
        for (int k = 0; k < positions; k++) {
            if (seen.add(names.get(k)) && isWanted.test(names.get(k))) {
                columns.put(names.get(k), columns.size());
            }
            if (velocities.length == positions && Double.isFinite(velocities[k])) {
                withVelocity.add(names.get(k));
            }
        }
        if (seen.size() > MAX_JOINTS) {
            throw new IllegalArgumentException("there are more joints than the limit of " + MAX_JOINTS);
        }
    }

    private void decode(Message state, RowQueue rows) throws IOException {
        List<String> names = state.texts("name");
        double[] positions = state.numbers("position");
        double[] velocities = state.numbers("velocity");
        double[] row = new double[columns.size()];
        Arrays.fill(row, Double.NaN);
        boolean any = false;
        for (int k = 0; k < names.size() && positions.length == names.size(); k++) {
            Integer position = columns.get(names.get(k));
            Integer velocity = columns.get(names.get(k) + ".vel");
            if (position != null) {
                row[position] = positions[k];
                any = true;
            }
            if (velocity != null && velocities.length == positions.length) {
                row[velocity] = velocities[k];
            }
        }
        if (any) {
            rows.add(messages.time(state), row);
        }
    }
}
