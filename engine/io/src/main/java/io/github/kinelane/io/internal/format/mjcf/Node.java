package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An element, in whichever file it stands. */
record Node(Source source, String tag, int line, Map<String, String> attributes, List<Node> children) {
    private static final int MOST_NUMBERS = 100;

    String text(String name, String usual) {
        return attributes.getOrDefault(name, usual);
    }

    boolean has(String name) {
        return attributes.containsKey(name);
    }

    List<Node> all(String childTag) {
        return children.stream().filter(child -> child.tag.equals(childTag)).toList();
    }

    /** With the attributes that it lacks taken from a class. */
    Node over(Map<String, String> defaults) {
        Map<String, String> merged = new HashMap<>(defaults);
        if (Placement.WAYS.stream().anyMatch(this::has)) {
            Placement.WAYS.forEach(merged::remove);
        }
        merged.putAll(attributes);
        if (has("size") && defaults.containsKey("size")) {
            // A short size keeps the class's further numbers.
            List<String> own = List.of(text("size", "").strip().split("\\s+", MOST_NUMBERS));
            Stream<String> rest = Arrays.stream(defaults.get("size").strip().split("\\s+", MOST_NUMBERS))
                    .skip(own.size());
            merged.put("size", Stream.concat(own.stream(), rest).collect(Collectors.joining(" ")));
        }
        return new Node(source, tag, line, merged, children);
    }

    /** As many as the usual values, which stand in if it has none. */
    double[] numbers(String name, double... usual) throws DataException {
        double[] given = has(name) ? someNumbers(name) : usual;
        if (given.length != usual.length) {
            throw error(
                    Source.quote(name) + " of " + this + " needs " + usual.length + " numbers, not " + given.length);
        }
        return given;
    }

    double[] someNumbers(String name) throws DataException {
        String text = text(name, "").strip();
        try {
            double[] numbers = text.isEmpty()
                    ? new double[0]
                    : Arrays.stream(text.split("\\s+", MOST_NUMBERS))
                            .mapToDouble(Values::parseReal)
                            .toArray();
            if (Arrays.stream(numbers)
                    .anyMatch(
                            number -> Double.isNaN(number) || (Double.isInfinite(number) && !name.endsWith("range")))) {
                throw new IllegalArgumentException(Source.quote(text) + " is not finite");
            }
            return numbers;
        } catch (IllegalArgumentException e) {
            throw error(Source.quote(name) + " of " + this + ": " + e.getMessage());
        }
    }

    /** The first of its numbers. */
    double number(String name, double usual) throws DataException {
        return has(name) ? someNumbers(name)[0] : usual;
    }

    /** The first is the usual one. */
    String choice(String name, String... choices) throws DataException {
        String value = text(name, choices[0]);
        if (!List.of(choices).contains(value)) {
            throw error(Source.quote(name) + " of " + this + " is " + Source.quote(value) + ", which is none of "
                    + String.join(", ", choices));
        }
        return value;
    }

    DataException error(String cause) {
        return source.error(line, cause);
    }

    /** Once for each kind of thing, since a model may have hundreds. */
    void report(String kind, String cause) {
        source.warnOnce(List.of(Node.class, kind), line, cause);
    }

    @Override
    public String toString() {
        return "<" + Source.quote(tag).replace("'", "") + ">"
                + (has("name") ? " " + Source.quote(text("name", "")) : "");
    }
}
