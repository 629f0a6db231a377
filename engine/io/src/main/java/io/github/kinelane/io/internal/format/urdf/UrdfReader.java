package io.github.kinelane.io.internal.format.urdf;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.BadPartException;
import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.Robot;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.AngleCheck;
import io.github.kinelane.io.internal.xml.XmlElement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the kinematics of a URDF, and nothing else of it. */
public final class UrdfReader {
    private static final String RUN_XACRO = "; run xacro on the file first, as in: xacro robot.xacro -o robot.urdf";
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?|(?i)[-+]?inf(inity)?");
    /** Robot, joint, origin, and whatever is misplaced in that. */
    private static final int DEPTH = 4;

    private final Source source;
    private final AngleCheck angles;

    private UrdfReader(Source source) {
        this.source = source;
        angles = new AngleCheck(source, "URDF has no other unit");
    }

    static Robot read(Source source) throws IOException {
        return new UrdfReader(source).robot(XmlElement.parse(source, DEPTH));
    }

    private Robot robot(XmlElement root) throws DataException {
        if (!root.name().equals("robot")) {
            throw source.error(
                    root.line(),
                    switch (root.name()) {
                        case "mujoco" -> "this is MuJoCo's MJCF, not URDF; Robots.read takes both";
                        case "sdf", "gazebo" ->
                            "this is Gazebo's SDF, not URDF; convert it with sdformat_urdf, or use the URDF that it was made from";
                        default -> "the top element is " + Source.quote(root.name()) + ", not 'robot'";
                    });
        }
        Leftovers.enter(source, root);
        List<String> links = new ArrayList<>();
        List<Joint> joints = new ArrayList<>();

        for (XmlElement element : root.children()) {
            refuseMacro(element);
            if (element.name().equals("link")) {
                links.add(text(element, "name"));
            } else if (element.name().equals("joint")) {
                joints.add(joint(element));
            }
        }
        // Gazebo and Drake know the world without its being declared.
        if (!links.contains("world")
                && joints.stream().anyMatch(joint -> joint.parentLink().equals("world"))) {
            links.add(0, "world");
        }
        try {
            return Robot.of(root.attributes().getOrDefault("name", ""), links, joints);
        } catch (BadPartException e) {
            int line = root.children().stream()
                    .filter(element -> element.name().equals(e.isJoint() ? "joint" : "link"))
                    .filter(element -> element.attributes()
                            .getOrDefault("name", "")
                            .strip()
                            .equals(e.part()))
                    .mapToInt(XmlElement::line)
                    .max()
                    .orElse(root.line());
            throw source.error(line, String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            throw source.error(root.line(), String.valueOf(e.getMessage()));
        }
    }

    private void refuseMacro(XmlElement element) throws DataException {
        if (element.name().startsWith("xacro:")) {
            throw source.error(
                    element.line(), Source.quote(element.name()) + " is a xacro macro, not URDF" + RUN_XACRO);
        }
    }

    private Joint joint(XmlElement element) throws DataException {
        for (XmlElement child : element.children()) {
            refuseMacro(child);
        }
        String kind = text(element, "type");
        JointType type = switch (kind) {
            case "fixed" -> JointType.FIXED;
            case "revolute", "continuous" -> JointType.REVOLUTE;
            case "prismatic" -> JointType.PRISMATIC;
            case "floating" -> JointType.FLOATING;
            case "planar" -> JointType.PLANAR;
            case "spherical" -> JointType.SPHERICAL;
            default -> throw source.error(element.line(), "there is no joint type " + Source.quote(kind));
        };
        Joint joint = Joint.of(text(element, "name"), type, link(element, "parent"), link(element, "child"));
        XmlElement part = element;
        try {
            if ((part = element.child("origin")) != null) {
                joint = joint.withOrigin(origin(part));
            }
            if ((part = element.child("axis")) != null && (type.isScalar() || type == JointType.PLANAR)) {
                double[] axis = numbers(part, "xyz", 1, 0, 0);
                joint = joint.withAxis(axis[0], axis[1], axis[2]);
            }
            if ((part = element.child("limit")) != null && type.isScalar() && !kind.equals("continuous")) {
                joint = withLimits(joint, part);
            }
            if ((part = element.child("mimic")) != null && type != JointType.FIXED) {
                joint = joint.withMimic(
                        text(part, "joint"), numbers(part, "multiplier", 1)[0], numbers(part, "offset", 0)[0]);
            }
        } catch (IllegalArgumentException e) {
            throw source.error(requireNonNull(part).line(), String.valueOf(e.getMessage()));
        }
        return joint;
    }

    private Frame origin(XmlElement origin) throws DataException {
        double[] xyz = numbers(origin, "xyz", 0, 0, 0);
        Frame pose = new Frame().setPosition(xyz[0], xyz[1], xyz[2]);
        if (origin.attributes().containsKey("quat_xyzw")) {
            if (origin.attributes().containsKey("rpy")) {
                throw source.error(origin.line(), "an origin may have rpy or quat_xyzw, not both");
            }
            double[] q = numbers(origin, "quat_xyzw", 0, 0, 0, 1);
            return pose.setQuaternionWxyz(q[3], q[0], q[1], q[2]);
        }
        double[] rpy = numbers(origin, "rpy", 0, 0, 0);
        Arrays.stream(rpy).forEach(angle -> angles.check("rpy", angle, origin.line()));
        double[] q = Parametrisation.euler("xyz").convert(rpy, Parametrisation.QUATERNION_WXYZ, new double[4]);
        return pose.setQuaternionWxyz(q[0], q[1], q[2], q[3]);
    }

    /** With no bounds, or the lower above the upper as Bullet writes it, there is no limit. */
    private Joint withLimits(Joint joint, XmlElement limit) throws DataException {
        double lower = numbers(limit, "lower", 0)[0];
        double upper = numbers(limit, "upper", 0)[0];
        boolean hasLower = limit.attributes().containsKey("lower");
        if (hasLower == limit.attributes().containsKey("upper")) {
            if (lower > upper) {
                source.warn(
                        limit.line(),
                        "joint " + Source.quote(joint.name())
                                + " has its lower limit above its upper, which is read as no limit");
            }
            return hasLower && lower <= upper ? joint.withLimits(lower, upper) : joint;
        }
        // URDF makes a missing bound zero. Where that would leave no room, the author can only have meant none.
        source.warn(
                limit.line(),
                "joint " + Source.quote(joint.name()) + " has no " + (hasLower ? "upper" : "lower")
                        + " limit, which is read as " + (lower <= upper ? "0" : "unbounded"));
        return lower <= upper
                ? joint.withLimits(lower, upper)
                : hasLower
                        ? joint.withLimits(lower, Double.POSITIVE_INFINITY)
                        : joint.withLimits(Double.NEGATIVE_INFINITY, upper);
    }

    private String link(XmlElement joint, String role) throws DataException {
        XmlElement element = joint.child(role);
        if (element == null) {
            throw source.error(joint.line(), "joint " + Source.quote(text(joint, "name")) + " has no <" + role + ">");
        }
        return text(element, "link");
    }

    private String text(XmlElement element, String attribute) throws DataException {
        String value = element.attributes().getOrDefault(attribute, "").strip();
        if (value.isEmpty()) {
            throw source.error(element.line(), "<" + element.name() + "> has no " + attribute);
        }
        if (value.contains("${") || value.contains("$(")) {
            throw source.error(element.line(), attribute + " holds the expression " + Source.quote(value) + RUN_XACRO);
        }
        if (value.indexOf('\uFFFD') >= 0) {
            throw source.error(element.line(), Source.quote(value) + " is not valid UTF-8; save the file as UTF-8");
        }
        return value;
    }

    private double[] numbers(XmlElement element, String attribute, double... defaults) throws DataException {
        if (element.attributes().getOrDefault(attribute, "").isBlank()) {
            return defaults;
        }
        String value = text(element, attribute);
        if (value.matches(".*\\.\\d+\\.")) {
            source.warn(element.line(), "the point at the end of " + Source.quote(value) + " is ignored");
            value = value.substring(0, value.length() - 1);
        }
        String[] parts = value.split("[\\s\u00A0]+", -1);
        if (parts.length != defaults.length || !Arrays.stream(parts).allMatch(NUMBER.asMatchPredicate())) {
            throw source.error(
                    element.line(),
                    attribute + " must be " + defaults.length + (defaults.length == 1 ? " number" : " numbers")
                            + ", not " + Source.quote(value));
        }
        return Arrays.stream(parts)
                .mapToDouble(part -> Double.parseDouble(part.replaceFirst("(?i)inf.*", "Infinity")))
                .toArray();
    }
}
