package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.Frame;
import io.github.kinelane.LinkMass;
import io.github.kinelane.Robot;
import io.github.kinelane.io.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds masses as MuJoCo's compiler does. A fault makes a mass unknown, so that kinematics goes on undisturbed. */
final class MjcfMasses {

    private final Node model;
    private final Placement placement;
    private final Defaults defaults;
    private final Node compiler;
    private final Map<String, LinkMass> masses = new LinkedHashMap<>();

    MjcfMasses(Node model, Placement placement, Defaults defaults) {
        this.model = model;
        this.placement = placement;
        this.defaults = defaults;
        compiler = merged(model.all("compiler"), "compiler");
    }

    /** Of each attribute, the last counts. */
    private Node merged(List<Node> sections, String tag) {
        Node all = new Node(model.source(), tag, model.line(), Map.of(), List.of());
        for (Node section : sections) {
            all = section.over(all.attributes());
        }
        return all;
    }

    void readBody(String link, Node body, Frame pose, List<Member> members) {
        try {
            masses.put(link, bounded(given(members, pose)));
        } catch (DataException e) {
            noteFault(link, e);
        } catch (IllegalArgumentException e) {
            noteFault(link, body.error(String.valueOf(e.getMessage())));
        }
    }

    void noteFault(String link, DataException fault) {
        masses.put(link, LinkMass.unknown(String.valueOf(fault.getMessage())));
    }

    private PrincipalAxes given(List<Member> members, Frame pose) throws DataException {
        Member inertial = members.stream()
                .filter(member -> member.element().tag().equals("inertial"))
                .findFirst()
                .orElse(null);
        String fromGeoms = compiler.choice("inertiafromgeom", "auto", "true", "false");
        boolean weighsGeoms = fromGeoms.equals("true") || (fromGeoms.equals("auto") && inertial == null);
        List<PrincipalAxes> geoms = weighsGeoms ? geoms(members) : List.of();
        if (geoms.size() > 1) {
            return PrincipalAxes.of(
                    geoms.stream().map(geom -> geom.bounded(0, 0, false)).reduce(LinkMass.NONE, LinkMass::plus));
        }
        // With neither, MuJoCo puts whatever its bounds add at the body's own pos and quat, once more.
        return !geoms.isEmpty()
                ? geoms.get(0)
                : inertial != null
                        ? inertial(inertial)
                        : PrincipalAxes.of(LinkMass.NONE).placed(pose);
    }

    /** Those that have mass. */
    private List<PrincipalAxes> geoms(List<Member> members) throws DataException {
        double[] groups = compiler.numbers("inertiagrouprange", 0, 5);
        List<PrincipalAxes> geoms = new ArrayList<>();
        for (Member member : members) {
            if (member.element().tag().equals("geom")) {
                Node geom = defaults.apply(member.element(), "geom", member.inherited());
                double group = geom.number("group", 0);
                LinkMass shape = group >= groups[0] && group <= groups[1] ? Shapes.of(geom) : LinkMass.NONE;
                if (shape.kilograms() > 0) {
                    geoms.add(PrincipalAxes.of(shape)
                            .placed(placement.pose(geom, member.element()).compose(member.frame())));
                }
            }
        }
        return geoms;
    }

    private PrincipalAxes inertial(Member member) throws DataException {
        Node inertial = member.element();
        if (!inertial.has("mass")) {
            throw inertial.error("its <inertial> has no mass");
        }
        double[] i = inertial.has("fullinertia")
                ? inertial.numbers("fullinertia", new double[6])
                : Arrays.copyOf(inertial.numbers("diaginertia", 0, 0, 0), 6);
        return PrincipalAxes.of(
                        LinkMass.of(inertial.numbers("mass", 0)[0]).withInertia(i[0], i[1], i[2], i[3], i[4], i[5]))
                .placed(placement.pose(inertial, inertial).compose(member.frame()));
    }

    private LinkMass bounded(PrincipalAxes given) throws DataException {
        return given.bounded(
                compiler.number("boundmass", 0),
                compiler.number("boundinertia", 0),
                compiler.choice("balanceinertia", "false", "true").equals("true"));
    }

    Robot apply(Robot robot) {
        try {
            scaleToTotal(compiler.number("settotalmass", 0));
            List<Node> options = model.all("option");
            double[] gravity = merged(options, "option").numbers("gravity", robot.gravity());
            Node flags = merged(
                    options.stream()
                            .flatMap(option -> option.all("flag").stream())
                            .toList(),
                    "flag");
            return flags.choice("gravity", "enable", "disable").equals("enable")
                    ? robot.withMasses(masses).withGravity(gravity[0], gravity[1], gravity[2])
                    : robot.withMasses(masses).withGravity(0, 0, 0);
        } catch (DataException e) {
            robot.links().forEach(link -> noteFault(link, e));
            return robot.withMasses(masses);
        }
    }

    /** One unknown mass then makes them all so. */
    private void scaleToTotal(double wanted) {
        if (wanted > 0) {
            double total =
                    masses.values().stream().mapToDouble(LinkMass::kilograms).sum();
            LinkMass unknown = masses.values().stream()
                    .filter(mass -> mass.whyUnknown().isPresent())
                    .findFirst()
                    .orElse(null);
            masses.replaceAll((link, mass) ->
                    unknown != null ? unknown : Double.isFinite(wanted / total) ? mass.times(wanted / total) : mass);
        }
    }
}
