package io.github.kinelane.io.internal.format.mjcf;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The classes of default attributes. A nested class starts as a copy of the one around it. */
final class Defaults {
    static final String MAIN = "main";

    /** For each class, the attributes of each kind of element. */
    private final Map<String, Map<String, Map<String, String>>> classes = new HashMap<>(Map.of(MAIN, new HashMap<>()));

    Defaults(Node model) throws DataException {
        for (Node top : model.all("default")) {
            Map<String, Map<String, String>> main = requireNonNull(classes.get(MAIN));
            classes.put(top.text("class", MAIN), main);
            read(top, main);
        }
    }

    private void read(Node section, Map<String, Map<String, String>> attributes) throws DataException {
        for (Node child : section.children()) {
            if (List.of("joint", "site", "equality").contains(child.tag())) {
                Spelling.check(child);
            }
            String kind = Drives.ACTUATORS.contains(child.tag()) ? "actuator" : child.tag();
            attributes.put(
                    kind,
                    Map.copyOf(
                            child.over(attributes.getOrDefault(kind, Map.of())).attributes()));
        }
        for (Node nested : section.all("default")) {
            Map<String, Map<String, String>> copy = new HashMap<>(attributes);
            if (!nested.has("class") || classes.putIfAbsent(nested.text("class", ""), copy) != null) {
                throw nested.error("a nested <default> needs a class name of its own");
            }
            read(nested, copy);
        }
    }

    /** An element's own class beats the one that it inherits from a body. */
    Node apply(Node element, String kind, String inherited) throws DataException {
        String name = element.text("class", inherited);
        Map<String, Map<String, String>> attributes = classes.get(name);
        if (attributes == null) {
            throw element.error(element + " has the class " + Source.quote(name) + ", which no <default> defines");
        }
        return element.over(attributes.getOrDefault(kind, Map.of()));
    }
}
