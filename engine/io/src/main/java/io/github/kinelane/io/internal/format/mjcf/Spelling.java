package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Names;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/**
 * Reports an attribute that is nearly one that places or moves something. Any other has to do with dynamics or looks.
 */
final class Spelling {
    private static final Set<String> WORDS = Set.of(
            "name",
            "class",
            "childclass",
            "type",
            "pos",
            "quat",
            "axisangle",
            "euler",
            "xyaxes",
            "zaxis",
            "fromto",
            "axis",
            "range",
            "limited",
            "ref",
            "angle",
            "eulerseq",
            "joint1",
            "joint2",
            "polycoef",
            "active");

    /** What URDF calls such things. */
    private static final Set<String> FOREIGN = Set.of("xyz", "rpy", "position", "orientation", "lower", "upper");

    private Spelling() {}

    static void check(Node element) {
        for (String name : new TreeSet<>(element.attributes().keySet())) {
            if (!WORDS.contains(name)
                    && (FOREIGN.contains(name)
                            || WORDS.stream().anyMatch(word -> Names.isNearly(name.toLowerCase(Locale.ROOT), word)))) {
                element.report(name, Source.quote(name) + " of " + element + " is not understood, and is left out");
            }
        }
    }
}
