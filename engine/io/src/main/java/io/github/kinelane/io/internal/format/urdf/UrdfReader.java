package io.github.kinelane.io.internal.format.urdf;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.BadPartException;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.xml.XmlElement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads a URDF's links and joints. */
public final class UrdfReader {

    /** Robot, joint, origin, and whatever is misplaced in that. */
    private static final int DEPTH = 4;

    private final Source source;
    private final Attributes values;

    private UrdfReader(Source source) {
        this.source = source;
        values = new Attributes(source);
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
        UrdfMasses masses = new UrdfMasses(source);

        for (XmlElement element : root.children()) {
            refuseMacro(element);
            if (element.name().equals("link")) {
                links.add(values.text(element, "name"));
                masses.readLink(values.text(element, "name"), element);
            } else if (element.name().equals("joint")) {
                joints.add(masses.withDrive(joint(element), element));
            }
        }
        // Gazebo and Drake know the world without its being declared.
        if (!links.contains("world")
                && joints.stream().anyMatch(joint -> joint.parentLink().equals("world"))) {
            links.add(0, "world");
        }
        try {
            return Robot.of(root.attributes().getOrDefault("name", ""), links, joints)
                    .withMasses(masses.byLink());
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
                    element.line(),
                    Source.quote(element.name()) + " is a xacro macro, not URDF" + Attributes.RUN_XACRO);
        }
    }

    private Joint joint(XmlElement element) throws DataException {
        for (XmlElement child : element.children()) {
            refuseMacro(child);
        }
        String kind = values.text(element, "type");
        JointType type = switch (kind) {
            case "fixed" -> JointType.FIXED;
            case "revolute", "continuous" -> JointType.REVOLUTE;
            case "prismatic" -> JointType.PRISMATIC;
            case "floating" -> JointType.FLOATING;
            case "planar" -> JointType.PLANAR;
            case "spherical" -> JointType.SPHERICAL;
            default -> throw source.error(element.line(), "there is no joint type " + Source.quote(kind));
        };
        Joint joint = Joint.of(values.text(element, "name"), type, link(element, "parent"), link(element, "child"));
        XmlElement part = element;
        try {
            if ((part = element.child("origin")) != null) {
                joint = joint.withOrigin(values.origin(part));
            }
            if ((part = element.child("axis")) != null && (type.isScalar() || type == JointType.PLANAR)) {
                double[] axis = values.numbers(part, "xyz", 1, 0, 0);
                joint = joint.withAxis(axis[0], axis[1], axis[2]);
            }
            if ((part = element.child("limit")) != null && type.isScalar() && !kind.equals("continuous")) {
                joint = withLimits(joint, part);
            }
            if ((part = element.child("mimic")) != null && type != JointType.FIXED) {
                joint = joint.withMimic(
                        values.text(part, "joint"),
                        values.numbers(part, "multiplier", 1)[0],
                        values.numbers(part, "offset", 0)[0]);
            }
        } catch (IllegalArgumentException e) {
            throw source.error(requireNonNull(part).line(), String.valueOf(e.getMessage()));
        }
        return joint;
    }

    /** With no bounds, or the lower above the upper as Bullet writes it, there is no limit. */
    private Joint withLimits(Joint joint, XmlElement limit) throws DataException {
        double lower = values.numbers(limit, "lower", 0)[0];
        double upper = values.numbers(limit, "upper", 0)[0];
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
            throw source.error(
                    joint.line(), "joint " + Source.quote(values.text(joint, "name")) + " has no <" + role + ">");
        }
        return values.text(element, "link");
    }
}
