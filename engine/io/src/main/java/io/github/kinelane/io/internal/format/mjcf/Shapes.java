package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.LinkMass;
import io.github.kinelane.io.DataException;
import java.util.Arrays;

/** The masses of MuJoCo's primitive geoms, each about its own centre. */
final class Shapes {
    private static final double WATER = 1000;

    private Shapes() {}

    /** The geom has its class's attributes already. */
    static LinkMass of(Node geom) throws DataException {
        String type = geom.text("type", "sphere");
        if ((geom.has("mass") ? geom.number("mass", 0) : geom.number("density", WATER)) == 0 || type.equals("plane")) {
            return LinkMass.NONE;
        }
        if (geom.has("mesh") || type.matches("mesh|sdf|hfield")) {
            throw geom.error(
                    geom
                            + " would need its mesh, which is not read; give the body an <inertial>, as MuJoCo does when it saves a model");
        }
        LinkMass unit = atUnitDensity(
                geom,
                size(geom, type),
                geom.choice("shellinertia", "false", "true").equals("true"));
        if (!(unit.kilograms() > 0)) {
            throw geom.error(geom + " has no size");
        }
        return unit.times(geom.has("mass") ? geom.number("mass", 0) / unit.kilograms() : geom.number("density", WATER));
    }

    /** Radii and half lengths. */
    private static double[] size(Node geom, String type) throws DataException {
        double[] size = Arrays.copyOf(geom.someNumbers("size"), 3);
        if (geom.has("fromto")) {
            double[] ends = geom.numbers("fromto", new double[6]);
            double half = Math.hypot(ends[0] - ends[3], Math.hypot(ends[1] - ends[4], ends[2] - ends[5])) / 2;
            return new double[] {size[0], type.matches("box|ellipsoid") ? size[0] : half, half};
        }
        return size;
    }

    /** A shell's density is by area. */
    private static LinkMass atUnitDensity(Node geom, double[] size, boolean shell) throws DataException {
        double r = size[0];
        return switch (geom.choice("type", "sphere", "capsule", "cylinder", "box", "ellipsoid")) {
            case "sphere" -> caps(r, 0, shell);
            case "capsule" -> tube(r, size[1], shell).plus(caps(r, size[1], shell));
            case "cylinder" ->
                shell
                        ? tube(r, size[1], true)
                                .plus(spread(2 * Math.PI * r * r, r * r / 4, r * r / 4, size[1] * size[1]))
                        : tube(r, size[1], false);
            case "box" -> box(size[0], size[1], size[2], shell);
            default -> {
                if (shell) {
                    throw geom.error("the shell of the ellipsoid " + geom
                            + " has no exact inertia; give the body an <inertial>");
                }
                yield spread(
                        4 * Math.PI / 3 * r * size[1] * size[2],
                        r * r / 5,
                        size[1] * size[1] / 5,
                        size[2] * size[2] / 5);
            }
        };
    }

    private static LinkMass tube(double r, double half, boolean shell) {
        double across = r * r / (shell ? 2 : 4);
        return spread(2 * half * Math.PI * r * (shell ? 2 : r), across, across, half * half / 3);
    }

    /** The two halves of a ball, each moved out along z. */
    private static LinkMass caps(double r, double out, boolean shell) {
        double across = r * r / (shell ? 3 : 5);
        double centroid = r * (shell ? 0.5 : 0.375);
        return spread(
                4 * Math.PI * r * r * (shell ? 1 : r / 3), across, across, across + 2 * out * centroid + out * out);
    }

    private static LinkMass box(double x, double y, double z, boolean shell) {
        return shell
                ? spread(8 * y * z, x * x, y * y / 3, z * z / 3)
                        .plus(spread(8 * x * z, x * x / 3, y * y, z * z / 3))
                        .plus(spread(8 * x * y, x * x / 3, y * y / 3, z * z))
                : spread(8 * x * y * z, x * x / 3, y * y / 3, z * z / 3);
    }

    /** From the means of x², y² and z² over the body. */
    private static LinkMass spread(double mass, double xx, double yy, double zz) {
        return LinkMass.of(1).withInertia(yy + zz, xx + zz, xx + yy, 0, 0, 0).times(mass);
    }
}
