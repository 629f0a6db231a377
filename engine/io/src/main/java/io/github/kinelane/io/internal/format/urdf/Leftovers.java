package io.github.kinelane.io.internal.format.urdf;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.xml.XmlElement;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Enters in the ledger all that the reader has not used of a URDF and that bears on kinematics: a word of URDF's in the
 * wrong place, or nearly spelt. The rest is taken for a vendor's extension.
 */
final class Leftovers {
    private static final Set<String> WORDS = Set.of(
            "joint",
            "link",
            "parent",
            "child",
            "origin",
            "axis",
            "limit",
            "mimic",
            "pose",
            "xyz",
            "rpy",
            "lower",
            "upper",
            "multiplier",
            "offset",
            "quat",
            "quaternion",
            "position",
            "orientation",
            "range");

    /** These are near those words, but URDF's or Gazebo's own, as is all within them. */
    private static final Set<String> QUIET = Set.of(
            "visual",
            "collision",
            "inertial",
            "contact",
            "material",
            "gazebo",
            "transmission",
            "ros2_control",
            "sensor",
            "dynamics",
            "calibration",
            "safety_controller",
            "self_collision_checking",
            "collision_checking");

    private static final Set<String> OF_DYNAMICS = Set.of("effort", "velocity", "acceleration", "deceleration", "jerk");

    private final Source source;
    private final Set<XmlElement> used = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The attributes of each element that says how a joint moves. */
    private static final Map<String, Set<String>> ATTRIBUTES = Map.of(
            "origin", Set.of("xyz", "rpy", "quat_xyzw"),
            "axis", Set.of("xyz"),
            "mimic", Set.of("joint", "multiplier", "offset"),
            "limit", Set.of("lower", "upper"),
            "parent", Set.of("link"),
            "child", Set.of("link"));

    private Leftovers(Source source) {
        this.source = source;
    }

    static void enter(Source source, XmlElement robot) {
        Leftovers leftovers = new Leftovers(source);
        for (XmlElement top : robot.children()) {
            if (top.name().equals("link") || top.name().equals("joint")) {
                leftovers.used.add(top);
            }
            for (String part : top.name().equals("joint") ? ATTRIBUTES.keySet() : Set.<String>of()) {
                leftovers.used.add(top.child(part));
            }
        }
        robot.children().forEach(child -> leftovers.visit(child, robot));
    }

    private static boolean bearsOnKinematics(String name) {
        return !name.contains(":")
                && !QUIET.contains(name)
                && WORDS.stream().anyMatch(word -> Names.isNearly(name.toLowerCase(Locale.ROOT), word));
    }

    private void visit(XmlElement element, XmlElement parent) {
        String tag = "<" + Source.quote(element.name()).replace("'", "") + ">";
        if (!used.contains(element)) {
            boolean holdsPose = parent.name().equals("joint")
                    && !element.name().contains(":")
                    && !QUIET.contains(element.name())
                    && !Collections.disjoint(element.attributes().keySet(), Set.of("xyz", "rpy"));
            if (used.contains(parent.child(element.name())) && parent.child(element.name()) != null) {
                source.leave(
                        element.line(), "the " + parent.name() + " has a " + tag + " already, so this one is left out");
            } else if (bearsOnKinematics(element.name()) || holdsPose) {
                source.leave(element.line(), tag + " is not understood in <" + parent.name() + ">, and is left out");
            }
            return;
        }
        Set<String> known = ATTRIBUTES.get(element.name());
        for (String name : new TreeSet<>(element.attributes().keySet())) {
            boolean doubtful = known == null
                    ? bearsOnKinematics(name)
                    : !known.contains(name) && !OF_DYNAMICS.contains(name) && !name.contains(":");
            if (doubtful) {
                source.leave(element.line(), Source.quote(name) + " of " + tag + " is not understood, and is left out");
            }
        }
        if (known != null && !element.text().toString().isBlank()) {
            source.leave(element.line(), "the text in " + tag + " is left out; URDF has its values in attributes");
        }
        element.children().forEach(child -> visit(child, element));
    }
}
