package io.github.kinelane.io.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells the parts of a recording from the backups and copies that lie beside them. */
public final class PartNames {
    public static final String METADATA = "metadata.yaml";

    private static final int MAX_METADATA_BYTES = 16 << 20;
    private static final Pattern PART = Pattern.compile("(?i)([^.].*?)(\\.orig)?\\.(mcap|db3|bag)(\\.zstd|\\.active)?");
    private static final Pattern LISTED =
            Pattern.compile(" *- +(?:path: +)?[\"']?(?:.*/)?([^/:\\n]+\\.(?:mcap|db3))(?:\\.zstd)?[\"']? *");

    private PartNames() {}

    /** The parts among a folder's files, in order. If its metadata lists any that are there, only those count. */
    public static List<String> among(List<String> names, InputStream metadata, Consumer<String> warnings)
            throws IOException {
        Set<String> all = Set.copyOf(names);
        // Playing a packed part leaves an unpacked copy beside it, and rewriting a bag leaves the original.
        List<String> parts = names.stream()
                .filter(name -> PART.matcher(name).matches() && !all.contains(name + ".zstd"))
                .filter(name -> !name.contains(".orig.")
                        || !all.contains(name.replace(".orig.", ".").replace(".active", "")))
                .sorted()
                .toList();
        Set<String> listed = new String(metadata.readNBytes(MAX_METADATA_BYTES), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.length() < 1000)
                .map(LISTED::matcher)
                .filter(Matcher::matches)
                .map(line -> line.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
        listed.stream()
                .filter(name -> !parts.isEmpty() && !all.contains(name) && !all.contains(name + ".zstd"))
                .findFirst()
                .ifPresent(
                        name -> warnings.accept("its metadata lists " + Source.quote(name) + ", which is not there"));
        List<String> chosen = parts.stream()
                .filter(name -> listed.contains(name.replaceFirst("\\.zstd$", "")))
                .toList();
        Set<String> stems = chosen.stream().map(PartNames::stem).collect(Collectors.toSet());
        List<String> strays =
                parts.stream().filter(name -> !stems.contains(stem(name))).toList();
        if (!chosen.isEmpty() && !strays.isEmpty()) {
            warnings.accept("its metadata does not list " + Source.listed(strays) + ", which is left out; without "
                    + METADATA + " all files are read");
        }
        return chosen.isEmpty() ? parts : chosen;
    }

    private static String stem(String name) {
        return PART.matcher(name).replaceFirst("$1");
    }
}
