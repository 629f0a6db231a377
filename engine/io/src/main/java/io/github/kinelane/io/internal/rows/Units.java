package io.github.kinelane.io.internal.rows;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.file.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units that a column's name may give. Any other is refused. */
public final class Units {
    /** What a column measures: a length, an angle or a pure number, over time to some power. */
    public record Quantity(Base base, int perTime) {
        public static final Quantity NUMBER = new Quantity(Base.NONE, 0);
        public static final Quantity LENGTH = new Quantity(Base.LENGTH, 0);
        public static final Quantity ANGLE = new Quantity(Base.ANGLE, 0);

        public Quantity rate(int order) {
            return new Quantity(base, order);
        }

        @Override
        public String toString() {
            String usual = switch (base) {
                case NONE -> "no unit";
                case LENGTH -> "a unit such as m";
                case ANGLE -> "a unit such as rad";
            };
            return usual + List.of("", "/s", "/s^2").get(perTime);
        }
    }

    public enum Base {
        NONE,
        LENGTH,
        ANGLE
    }

    /** Dividing by a power of ten rounds once, where multiplying by its reciprocal would round twice. */
    public record Unit(Quantity quantity, double times, double over) {
        public double toSi(double value) {
            return value * times / over;
        }

        public boolean isSi() {
            return times == over;
        }

        private Unit per(int order) {
            return new Unit(quantity.rate(order), times, over);
        }
    }

    public static final Unit DEGREES = new Unit(Quantity.ANGLE, Math.PI / 180, 1);

    private static final Map<String, Unit> NAMED = new HashMap<>();
    private static final Pattern PER_SECOND = Pattern.compile("(.+?)(?:[/_ ]s(?:ec|econd)?|[ *·]s(?:\\^?-1|⁻¹)|ps)");
    private static final Pattern PER_SECOND_SQUARED =
            Pattern.compile("(.+?)(?:[/_ ]s(?:ec)?(?:\\^?2|²|/s(?:ec)?)|[ *·]s(?:\\^?-2|⁻²)|ps2)");

    static {
        add(Quantity.NUMBER, 1, 1, "- 1 unitless none");
        add(Quantity.LENGTH, 1, 1, "m metre metres meter meters");
        add(Quantity.LENGTH, 1, 100, "cm centimetre centimetres centimeter centimeters");
        add(Quantity.LENGTH, 1, 1000, "mm millimetre millimetres millimeter millimeters");
        add(Quantity.LENGTH, 1, 1e6, "um µm μm micron microns");
        add(Quantity.LENGTH, 1000, 1, "km");
        add(Quantity.LENGTH, 254, 10_000, "in inch inches");
        add(Quantity.LENGTH, 3048, 10_000, "ft foot feet");
        add(Quantity.LENGTH, 9144, 10_000, "yd yard yards");
        add(Quantity.LENGTH, 1200, 3937, "ftus usft us-ft");
        add(Quantity.ANGLE, 1, 1, "rad rads radian radians");
        add(Quantity.ANGLE, 1, 1000, "mrad");
        add(Quantity.ANGLE, DEGREES.times, 1, "deg degs degree degrees ° º");
        add(Quantity.ANGLE, 2 * Math.PI, 1, "rev turn turns");
        add(Quantity.ANGLE.rate(1), 2 * Math.PI, 60, "rpm");
        add(Quantity.ANGLE.rate(1), DEGREES.times, 1, "dps");
        add(Quantity.LENGTH.rate(1), 1000, 3600, "km/h kph kmh");
        add(Quantity.LENGTH.rate(2), 9.80665, 1, "g");
    }

    private Units() {}

    private static void add(Quantity quantity, double times, double over, String names) {
        Arrays.stream(names.split(" ")).forEach(name -> NAMED.put(name, new Unit(quantity, times, over)));
    }

    /** The unit of that lower-case name, or null. An abbreviation may end in a point. */
    public static @Nullable Unit parse(String name) {
        String text = name.replace(".", "").strip();
        Unit plain = NAMED.get(text);
        for (int order = 1; order <= 2 && plain == null && text.length() < 40; order++) {
            Matcher rate = (order == 1 ? PER_SECOND : PER_SECOND_SQUARED).matcher(text);
            Unit base = rate.matches() ? NAMED.get(rate.group(1).strip()) : null;
            plain = base != null && base.quantity.perTime == 0 ? base.per(order) : null;
        }
        return plain;
    }

    public static boolean isUnit(String name) {
        return !name.isEmpty() && (parse(name) != null || Times.isUnit(name));
    }

    public static boolean measures(String name, Quantity quantity) {
        Unit unit = parse(name);
        return unit != null && unit.quantity.equals(quantity);
    }

    /** The warning for a unit that a file gives apart from a column's name, and that is of no use. */
    public static String misfit(String column, String unit) {
        return "column " + Source.quote(column) + " seems to be in " + Source.quote(unit)
                + ", which is not known or does not fit, so it is read in metres, radians and seconds";
    }

    /** The unit of that name, where "" means SI. Throws unless it measures the quantity. */
    public static Unit of(String name, Quantity quantity) {
        if (name.isEmpty()) {
            return new Unit(quantity, 1, 1);
        }
        if (!measures(name, quantity)) {
            throw new IllegalArgumentException("the unit " + Source.quote(name)
                    + (parse(name) == null ? " is not known" : " does not fit") + "; this needs " + quantity);
        }
        return requireNonNull(parse(name));
    }
}
