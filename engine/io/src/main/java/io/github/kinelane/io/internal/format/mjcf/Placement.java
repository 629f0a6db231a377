package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.Frame;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.util.Arrays;
import java.util.List;

/** Reads positions and orientations by the compiler's settings. Of each setting, the last counts. */
final class Placement {
    /**
     * To give an orientation, but for a quaternion. An element or a class that gives one drops any that it inherits.
     */
    static final List<String> WAYS = List.of("axisangle", "euler", "xyaxes", "zaxis");

    private boolean degrees = true;
    private String sequence = "xyz";

    Placement(Node model) throws DataException {
        for (Node compiler : model.all("compiler")) {
            Spelling.check(compiler);
            degrees = compiler.has("angle")
                    ? compiler.choice("angle", "degree", "radian").equals("degree")
                    : degrees;
            sequence = compiler.text("eulerseq", sequence);
            if (!sequence.matches("[xyzXYZ]{3}")) {
                throw compiler.error(
                        "'eulerseq' is " + Source.quote(sequence) + ", and not three of x, y, z, X, Y and Z");
            }
            if (compiler.text("coordinate", "").equals("global")) {
                throw compiler.error(
                        "global coordinates are not read; save the model again with MuJoCo 2.3.3 or earlier");
            }
        }
    }

    double radians(double angle) {
        return degrees ? angle / 180 * Math.PI : angle;
    }

    /** {@code own} is the element without its defaults. */
    Frame pose(Node element, Node own) throws DataException {
        if (WAYS.stream().filter(own::has).count() + (own.has("quat") ? 1 : 0) > 1) {
            throw element.error(element + " gives its orientation in more than one way");
        }
        try {
            if (element.has("fromto")) {
                double[] ends = element.numbers("fromto", new double[6]);
                return towards(ends[0] - ends[3], ends[1] - ends[4], ends[2] - ends[5])
                        .setPosition((ends[0] + ends[3]) / 2, (ends[1] + ends[4]) / 2, (ends[2] + ends[5]) / 2);
            }
            // As in MuJoCo, any other way in a class beats the element's own quaternion.
            String way = WAYS.stream().filter(element::has).findFirst().orElse("quat");
            double[] at = element.numbers("pos", 0, 0, 0);
            return rotation(element, way).setPosition(at[0], at[1], at[2]);
        } catch (IllegalArgumentException e) {
            throw element.error("the pose of " + element + ": " + e.getMessage());
        }
    }

    private Frame rotation(Node element, String way) throws DataException {
        double[] v = switch (way) {
            case "quat" -> element.numbers(way, 1, 0, 0, 0);
            case "axisangle" -> element.numbers(way, new double[4]);
            case "xyaxes" -> element.numbers(way, new double[6]);
            default -> element.numbers(way, new double[3]);
        };
        return switch (way) {
            case "quat" -> new Frame().setQuaternionWxyz(v[0], v[1], v[2], v[3]);
            case "axisangle" -> new Frame().setAxisAngle(v[0], v[1], v[2], radians(v[3]));
            case "xyaxes" -> withAxes(v);
            case "zaxis" -> towards(v[0], v[1], v[2]);
            default -> euler(v);
        };
    }

    /** In MJCF a small letter turns about the moved axis, and a capital about the fixed one. */
    private Frame euler(double[] angles) {
        Frame all = new Frame();
        for (int k = 0; k < 3; k++) {
            char axis = Character.toLowerCase(sequence.charAt(k));
            Frame turn = new Frame()
                    .setAxisAngle(axis == 'x' ? 1 : 0, axis == 'y' ? 1 : 0, axis == 'z' ? 1 : 0, radians(angles[k]));
            all = axis == sequence.charAt(k) ? turn.compose(all) : all.compose(turn);
        }
        return all;
    }

    /** The shortest turn that takes z there. */
    private static Frame towards(double x, double y, double z) {
        double across = Math.hypot(x, y);
        if (across == 0 && z == 0) {
            throw new IllegalArgumentException("its direction has no length");
        }
        return across <= 1e-10 * Math.abs(z)
                ? new Frame().setAxisAngle(1, 0, 0, Math.atan2(0, z))
                : new Frame().setAxisAngle(-y, x, 0, Math.atan2(across, z));
    }

    /** The x axis is taken as it is, and the y axis is made square to it. */
    private static Frame withAxes(double[] axes) {
        double[] normal = {
            axes[1] * axes[5] - axes[2] * axes[4],
            axes[2] * axes[3] - axes[0] * axes[5],
            axes[0] * axes[4] - axes[1] * axes[3]
        };
        Frame tilt = towards(normal[0], normal[1], normal[2]);
        double[] x = tilt.directionToLocal(Arrays.copyOf(axes, 3), new double[3]);
        return new Frame().setAxisAngle(0, 0, 1, Math.atan2(x[1], x[0])).compose(tilt);
    }
}
