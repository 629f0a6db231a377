package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;

/**
 * A point that is fixed in a robot's link, such as the centre of a collision sphere, a marker or a foot.
 *
 * @param link the link's name
 * @param x the place along the link's own x axis
 * @param y along its y axis
 * @param z along its z axis
 */
public record LinkPoint(String link, double x, double y, double z) {
    /** Refuses a place that is not finite. */
    public LinkPoint {
        requireNonNull(link, "link");
        Checks.finite("a position", x, y, z);
    }
}
