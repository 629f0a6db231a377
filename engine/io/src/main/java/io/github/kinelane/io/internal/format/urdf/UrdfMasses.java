package io.github.kinelane.io.internal.format.urdf;

import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.LinkMass;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.xml.XmlElement;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Reads what only dynamics needs. A fault in it makes a link's mass unknown, so that kinematics goes on undisturbed.
 */
final class UrdfMasses {
    private final Source quiet;
    private final Attributes values;
    private final Map<String, LinkMass> masses = new HashMap<>();
    private final Map<String, LinkMass> faults = new HashMap<>();

    UrdfMasses(Source source) {
        quiet = Source.named(source.name(), new InputChoices(warning -> {}));
        values = new Attributes(quiet);
    }

    Map<String, LinkMass> byLink() {
        Map<String, LinkMass> all = new HashMap<>(masses);
        all.putAll(faults);
        return all;
    }

    void readLink(String name, XmlElement link) {
        try {
            XmlElement inertial = link.child("inertial");
            if (inertial == null) {
                checkNoneWasMeant(link);
            } else {
                masses.put(name, inertial(inertial));
            }
        } catch (DataException | IllegalArgumentException e) {
            noteFault(name, link, e);
        }
    }

    private void checkNoneWasMeant(XmlElement link) throws DataException {
        for (XmlElement child : link.children()) {
            String tag = child.name().toLowerCase(Locale.ROOT);
            if (tag.startsWith("xacro:") || tag.equals("mass") || Names.isNearly(tag, "inertial")) {
                throw quiet.error(
                        child.line(), "it has " + Source.quote(child.name()) + " in the place of an <inertial>");
            }
        }
    }

    private LinkMass inertial(XmlElement inertial) throws DataException {
        LinkMass mass = LinkMass.of(required(child(inertial, "mass"), "value"));
        if (mass.kilograms() != 0 || inertial.child("inertia") != null) {
            XmlElement inertia = child(inertial, "inertia");
            mass = mass.withInertia(
                    required(inertia, "ixx"),
                    required(inertia, "iyy"),
                    required(inertia, "izz"),
                    values.numbers(inertia, "ixy", 0)[0],
                    values.numbers(inertia, "ixz", 0)[0],
                    values.numbers(inertia, "iyz", 0)[0]);
        }
        XmlElement origin = inertial.child("origin");
        return origin == null ? mass : mass.placed(values.origin(origin));
    }

    private XmlElement child(XmlElement inertial, String tag) throws DataException {
        XmlElement child = inertial.child(tag);
        if (child == null) {
            throw quiet.error(inertial.line(), "its <inertial> has no <" + tag + ">");
        }
        return child;
    }

    private double required(XmlElement element, String attribute) throws DataException {
        values.text(element, attribute);
        return values.numbers(element, attribute, 0)[0];
    }

    /** Exporters write an effort of 0 or −1 where they know of no limit. */
    Joint withDrive(Joint joint, XmlElement element) {
        XmlElement limit = element.child("limit");
        XmlElement dynamics = element.child("dynamics");
        if (joint.type() == JointType.FIXED) {
            return joint;
        }
        try {
            double effort = limit == null ? 0 : values.numbers(limit, "effort", 0)[0];
            Joint limited = effort > 0 ? joint.withEffortLimit(effort) : joint;
            return dynamics == null ? limited : limited.withDamping(values.numbers(dynamics, "damping", 0)[0]);
        } catch (DataException | IllegalArgumentException e) {
            noteFault(joint.childLink(), element, e);
            return joint;
        }
    }

    private void noteFault(String link, XmlElement element, Exception fault) {
        String cause = String.valueOf(fault.getMessage());
        faults.put(
                link, LinkMass.unknown(fault instanceof DataException ? cause : quiet.warning(element.line(), cause)));
    }
}
