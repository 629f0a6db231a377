package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Makes links of a model's bodies and sites. A joint's value is MuJoCo's own. */
final class MjcfReader {
    private static final String WORLD = "world";

    /** These move no body and no site. */
    private static final Set<String> STILL = Set.of("geom", "inertial", "camera", "light", "plugin");

    private final Node model;
    private final Placement placement;
    private final Defaults defaults;
    private final MjcfMasses masses;
    private final Drives drives;
    private final Set<String> links = new LinkedHashSet<>(List.of(WORLD));
    private final Map<String, Joint> joints = new LinkedHashMap<>();
    private final Map<String, Double> references = new HashMap<>();

    /** The names that the file gives, which none that is made up may take. */
    private final Set<String> bodyNames = new HashSet<>(List.of(WORLD));

    private final Set<String> taken = new HashSet<>(List.of(WORLD));
    private final Map<String, Integer> copies = new HashMap<>();
    private int bodies;

    MjcfReader(Node model) throws DataException {
        this.model = model;
        placement = new Placement(model);
        defaults = new Defaults(model);
        masses = new MjcfMasses(model, placement, defaults);
        drives = new Drives(model, defaults);
    }

    Robot read() throws DataException {
        model.all("worldbody").forEach(this::noteNames);
        for (Node section : model.children()) {
            if (section.tag().equals("worldbody")) {
                readMembers(members(section, new Frame(), Defaults.MAIN), WORLD);
            } else if (section.tag().equals("body")
                    || Stream.of("worldbody", "compiler", "default", "equality", "include")
                            .anyMatch(word -> !word.equals(section.tag())
                                    && Names.isNearly(section.tag().toLowerCase(Locale.ROOT), word))) {
                leaveOut(section);
            }
        }
        new Equalities(joints, references).apply(model, defaults);
        try {
            return masses.apply(
                    Robot.of(model.text("model", "MuJoCo Model"), List.copyOf(links), List.copyOf(joints.values())));
        } catch (IllegalArgumentException e) {
            throw model.error(String.valueOf(e.getMessage()));
        }
    }

    private void noteNames(Node element) {
        if (element.tag().matches("body|site|joint|freejoint")) {
            taken.add(element.text("name", ""));
        }
        if (element.tag().equals("body")) {
            bodyNames.add(element.text("name", ""));
        }
        element.children().forEach(this::noteNames);
    }

    private String madeUp(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + "_" + (1 + copies.merge(wanted, 1, Integer::sum));
        }
        return name;
    }

    private static void leaveOut(Node element) {
        element.report(
                element.tag(),
                element
                        + (element.tag().matches("replicate|attach|composite|flexcomp")
                                ? " is not read, so its bodies and sites are left out; MuJoCo writes them out if it saves the model"
                                : " is not understood here, and is left out"));
    }

    private List<Member> members(Node parent, Frame frame, String inherited) throws DataException {
        List<Member> members = new ArrayList<>();
        for (Node child : parent.children()) {
            if (child.tag().equals("frame")) {
                Spelling.check(child);
                members.addAll(members(
                        child,
                        placement.pose(child, child).compose(frame),
                        child.text("childclass", child.text("class", inherited))));
            } else {
                members.add(new Member(child, frame, inherited));
            }
        }
        return members;
    }

    private static boolean isJoint(Member member) {
        return member.element().tag().matches("joint|freejoint");
    }

    private void readMembers(List<Member> members, String link) throws DataException {
        for (Member member : members) {
            if (member.element().tag().equals("body")) {
                readBody(member, link);
            } else if (member.element().tag().equals("site")) {
                readSite(member, link);
            } else if (isJoint(member)
                    ? link.equals(WORLD)
                    : !STILL.contains(member.element().tag())) {
                leaveOut(member.element());
            }
        }
    }

    private void addLink(Node element, String link) throws DataException {
        if (!links.add(link) || links.size() > Robot.MAX_LINKS) {
            throw element.error(
                    links.size() > Robot.MAX_LINKS
                            ? "the model has more links than the limit of " + Robot.MAX_LINKS
                            : "the name of " + element + " is given twice");
        }
    }

    private void fix(String parent, String link, Frame pose) {
        String name = madeUp(link + "_fixed");
        joints.put(name, Joint.of(name, JointType.FIXED, parent, link).withOrigin(pose));
    }

    /** One with no name can be of no use. */
    private void readSite(Member site, String parent) throws DataException {
        Spelling.check(site.element());
        String name = site.element().text("name", "");
        if (name.isEmpty()) {
            return;
        }
        String link = bodyNames.contains(name) ? madeUp(name + "_site") : name;
        if (!link.equals(name)) {
            site.element()
                    .report(
                            "site name",
                            site.element() + " has the name of a body, so its link is " + Source.quote(link)
                                    + ", and likewise for any more such");
        }
        addLink(site.element(), link);
        fix(
                parent,
                link,
                placement
                        .pose(defaults.apply(site.element(), "site", site.inherited()), site.element())
                        .compose(site.frame()));
    }

    /** Several joints of one body follow each other, with a link between each two. */
    private void readBody(Member member, String parent) throws DataException {
        Node body = member.element();
        Spelling.check(body);
        bodies++;
        String link = body.text("name", "").isEmpty() ? madeUp("body" + bodies) : body.text("name", "");
        addLink(body, link);
        if (body.choice("mocap", "false", "true").equals("true")) {
            body.report("mocap", body + " is a mocap body, which stays where the file puts it");
        }
        Frame pose = placement.pose(body, body).compose(member.frame());
        List<Member> members = members(body, new Frame(), body.text("childclass", member.inherited()));
        List<Member> own = members.stream().filter(MjcfReader::isJoint).toList();
        masses.readBody(link, body, placement.pose(body, body), members);
        String above = parent;
        for (Member joint : own) {
            String name = joint.element().text("name", "").isEmpty()
                    ? madeUp(link + "_joint")
                    : joint.element().text("name", "");
            String below = joint == own.get(own.size() - 1) ? link : madeUp(link + "_after_" + name);
            if (!below.equals(link)) {
                addLink(joint.element(), below);
            }
            Joint placed =
                    joint(joint, Joint.of(name, type(joint), above, below), above.equals(parent) ? pose : new Frame());
            if (joints.put(name, withDrive(placed, joint, link)) != null) {
                throw joint.element().error("the name of " + joint.element() + " is given twice");
            }
            above = below;
        }
        if (own.isEmpty()) {
            fix(parent, link, pose);
        }
        readMembers(members, link);
    }

    private Joint withDrive(Joint joint, Member member, String link) {
        try {
            return drives.apply(joint, member);
        } catch (DataException e) {
            masses.noteFault(link, e);
            return joint;
        }
    }

    private JointType type(Member joint) throws DataException {
        return switch (joint.element().tag().equals("freejoint")
                ? "free"
                : defaults.apply(joint.element(), "joint", joint.inherited())
                        .choice("type", "hinge", "slide", "ball", "free")) {
            case "hinge" -> JointType.REVOLUTE;
            case "slide" -> JointType.PRISMATIC;
            case "ball" -> JointType.SPHERICAL;
            default -> JointType.FLOATING;
        };
    }

    /** A joint's place and axis are in its body's frame. A free one's state is the body's whole pose. */
    private Joint joint(Member member, Joint plain, Frame body) throws DataException {
        Spelling.check(member.element());
        if (plain.type() == JointType.FLOATING) {
            if (member.element().text("align", "").equals("true")
                    || model.all("compiler").stream()
                            .anyMatch(compiler -> compiler.text("alignfree", "").equals("true"))) {
                member.element()
                        .report(
                                "align",
                                "free bodies keep the file's frames, though MuJoCo is asked to align them with their inertia");
            }
            return plain.withRest(body);
        }
        Node element = defaults.apply(member.element(), "joint", member.inherited());
        try {
            double[] at = member.frame().pointToParent(element.numbers("pos", 0, 0, 0), new double[3]);
            double[] axis = member.frame().directionToParent(element.numbers("axis", 0, 0, 1), new double[3]);
            Frame pivot = new Frame().setPosition(at[0], at[1], at[2]).compose(body);
            Joint joint = plain.withChildOffset(new Frame().setPosition(-at[0], -at[1], -at[2]));
            double[] range = element.numbers("range", 0, 0);
            String limited = element.choice("limited", "auto", "true", "false");
            boolean hasLimits = limited.equals("true") || (limited.equals("auto") && range[0] < range[1]);
            if (plain.type() == JointType.SPHERICAL) {
                if (hasLimits) {
                    element.report("ball", "the range of the ball " + element + " is left out");
                }
                return joint.withOrigin(pivot);
            }
            DoubleUnaryOperator inSi = plain.type() == JointType.REVOLUTE ? placement::radians : value -> value;
            double reference = inSi.applyAsDouble(element.numbers("ref", 0)[0]);
            references.put(plain.name(), reference);
            joint = joint.withAxis(axis[0], axis[1], axis[2]).withRestPosition(reference);
            joint = joint.withOrigin(
                    motion(plain.type(), joint.axis(), -reference).compose(pivot));
            return hasLimits ? joint.withLimits(inSi.applyAsDouble(range[0]), inSi.applyAsDouble(range[1])) : joint;
        } catch (IllegalArgumentException e) {
            throw element.error(String.valueOf(e.getMessage()));
        }
    }

    static Frame motion(JointType type, double[] axis, double value) {
        return type == JointType.REVOLUTE
                ? new Frame().setAxisAngle(axis[0], axis[1], axis[2], value)
                : new Frame().setPosition(value * axis[0], value * axis[1], value * axis[2]);
    }
}
