package io.github.kinelane.io.internal.format.urdf;

import io.github.kinelane.Frame;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.AngleCheck;
import io.github.kinelane.io.internal.xml.XmlElement;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads the values of a URDF's attributes. */
final class Attributes {
    static final String RUN_XACRO = "; run xacro on the file first, as in: xacro robot.xacro -o robot.urdf";
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?|(?i)[-+]?inf(inity)?");
    private final Source source;
    private final AngleCheck angles;

    Attributes(Source source) {
        this.source = source;
        angles = new AngleCheck(source, "URDF has no other unit");
    }

    Frame origin(XmlElement origin) throws DataException {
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

    String text(XmlElement element, String attribute) throws DataException {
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

    double[] numbers(XmlElement element, String attribute, double... defaults) throws DataException {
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
