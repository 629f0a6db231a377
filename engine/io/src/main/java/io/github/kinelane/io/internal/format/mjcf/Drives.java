package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.Joint;
import io.github.kinelane.io.DataException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives joints their armature, damping and effort limit. */
final class Drives {
    /** These share one set of defaults. */
    static final Set<String> ACTUATORS = Set.of("general", "motor", "position", "velocity", "intvelocity", "damper");

    private final Defaults defaults;

    /** By the name of their joint. */
    private final Map<String, List<Node>> actuators;

    Drives(Node model, Defaults defaults) {
        this.defaults = defaults;
        actuators = model.all("actuator").stream()
                .flatMap(section -> section.children().stream())
                .collect(Collectors.groupingBy(actuator -> actuator.text("joint", "")));
    }

    /** A {@code freejoint} takes no defaults. */
    Joint apply(Joint joint, Member member) throws DataException {
        Node element = member.element().tag().equals("freejoint")
                ? member.element()
                : defaults.apply(member.element(), "joint", member.inherited());
        double limit = Math.min(reach(element, "actuatorfrc"), actuated(joint.name()));
        try {
            return joint.withArmature(element.number("armature", 0))
                    .withDamping(element.number("damping", 0))
                    .withEffortLimit(limit);
        } catch (IllegalArgumentException e) {
            throw element.error(String.valueOf(e.getMessage()));
        }
    }

    /** The most that a joint's actuators give together. Only a motor's control is a force. */
    private double actuated(String joint) throws DataException {
        double sum = 0;
        for (Node given : actuators.getOrDefault(joint, List.of())) {
            Node actuator = defaults.apply(given, "actuator", Defaults.MAIN);
            double force = Math.min(
                    reach(actuator, "force"),
                    given.tag().equals("motor") ? reach(actuator, "ctrl") : Double.POSITIVE_INFINITY);
            sum += force * Math.abs(actuator.number("gear", 1));
        }
        return sum > 0 ? sum : Double.POSITIVE_INFINITY;
    }

    /** The greater magnitude of a range's ends, if it is in force. */
    private static double reach(Node element, String what) throws DataException {
        double[] range = element.numbers(what + "range", 0, 0);
        boolean limited =
                range[0] < range[1] && !element.text(what + "limited", "").equals("false");
        return limited ? Math.max(Math.abs(range[0]), Math.abs(range[1])) : Double.POSITIVE_INFINITY;
    }
}
