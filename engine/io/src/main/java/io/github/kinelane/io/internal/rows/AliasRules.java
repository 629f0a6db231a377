package io.github.kinelane.io.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Other tools' names for columns, and what each means here. The first rule that fits a name holds. */
public final class AliasRules {
    /** Longer names are no tool's. */
    private static final int LONGEST = 300;

    private final List<Pattern> theirs = new ArrayList<>();
    private final List<String> ours = new ArrayList<>();

    /** {@code $1} in our name stands for the pattern's group. */
    public AliasRules add(String pattern, String name) {
        theirs.add(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE));
        ours.add(name);
        return this;
    }

    /** Our name for a column, with any unit that it had, or null. */
    public @Nullable String apply(String name) {
        String bare = Names.bare(name);
        for (int rule = 0; rule < theirs.size() && name.length() <= LONGEST; rule++) {
            Matcher whole = theirs.get(rule).matcher(name);
            Matcher stripped = theirs.get(rule).matcher(bare);
            if (whole.matches()) {
                return replaced(whole, ours.get(rule));
            }
            if (stripped.matches() && name.regionMatches(true, 0, bare, 0, bare.length())) {
                return replaced(stripped, ours.get(rule)) + name.substring(bare.length());
            }
        }
        return null;
    }

    private static String replaced(Matcher match, String name) {
        return match.groupCount() == 0 ? name : name.replace("$1", match.group(1));
    }
}
