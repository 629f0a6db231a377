package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the lines around a header say of the units of all columns. */
public final class UnitNotes {
    /** As in "Length Units,Millimeters" or "units: mm, deg". */
    private static final Pattern DECLARATION = Pattern.compile(
            "(?i)(?:^|[,;\t#%/]|^comment |^obj_info )\\s*(?:[a-z]{1,12}[ _])?units?\\s*[,;\t:= ]\\s*([^,;\t]+(?:[,;\t][^,;\t]*)?)");

    /** Words that are hardly anything but a unit. After a number they belong to that. */
    private static final Pattern MENTION = Pattern.compile(
            "(?i)(?<![\\pL\\d_])(?<!\\d )(mm|cm|(?:milli|centi|kilo)met(?:er|re)s?|inches|feet|deg|degrees)(?![\\pL\\d_])");

    private static final int LONGEST = 2000;

    private final Map<Units.Base, String> declared = new EnumMap<>(Units.Base.class);
    private final Map<Units.Base, Mention> mentioned = new EnumMap<>(Units.Base.class);

    record Mention(long line, String word) {}

    /** Takes note of a line, and says whether it has to do with units. */
    public boolean read(long line, String whole) {
        String text = whole.substring(0, Math.min(whole.length(), LONGEST));
        boolean any = false;
        for (Matcher declaration = DECLARATION.matcher(text); declaration.find(); ) {
            any |= declare(declaration.group(1).toLowerCase(Locale.ROOT).split("[,;\t]", -1));
        }
        for (Matcher mention = MENTION.matcher(text); mention.find(); any = true) {
            Units.Unit unit = Units.parse(mention.group(1).toLowerCase(Locale.ROOT));
            mentioned.putIfAbsent(
                    unit == null ? Units.Base.LENGTH : unit.quantity().base(), new Mention(line, mention.group(1)));
        }
        return any;
    }

    private boolean declare(String[] words) {
        int count = 0;
        for (; count < words.length; count++) {
            Units.Unit unit = Units.parse(words[count]);
            if (unit == null || unit.quantity().perTime() > 0 || unit.quantity().base() == Units.Base.NONE) {
                break;
            }
            declared.put(unit.quantity().base(), words[count].strip());
        }
        return count > 0;
    }

    /** The unit that was declared for a quantity, or "". */
    public String declared(Quantity quantity) {
        String unit = declared.get(quantity.base());
        return unit == null ? "" : unit + List.of("", "/s", "/s^2").get(quantity.perTime());
    }

    @Nullable
    Mention mention(Units.Base base) {
        return mentioned.get(base);
    }

    /** A unit of length other than the metre that was declared or mentioned, or "". */
    public String otherLength() {
        String unit = declared(Quantity.LENGTH);
        Mention mention = mention(Units.Base.LENGTH);
        return unit.isEmpty() && mention != null
                ? mention.word
                : Units.of(unit, Quantity.LENGTH).isSi() ? "" : unit;
    }
}
