package io.github.kinelane.ros.internal.message;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a type's definition, followed by those of the types that it uses. A fault is an
 * {@link IllegalArgumentException}.
 */
public final class Definitions {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_MEMBERS = 4096;

    /** A type with any bound, any brackets, a name, and the sign that makes it a constant. */
    private static final Pattern MEMBER =
            Pattern.compile("([\\w/]++)(?:<=\\d++)?(\\[(<=)?(\\d{0,9})])?\\s++(\\w++)\\s*+(=)?.*");

    private static final Map<String, Type> PRIMITIVES = Map.ofEntries(
            Map.entry("bool", Type.U8),
            Map.entry("byte", Type.U8),
            Map.entry("char", Type.U8),
            Map.entry("int8", Type.I8),
            Map.entry("uint8", Type.U8),
            Map.entry("int16", Type.I16),
            Map.entry("uint16", Type.U16),
            Map.entry("int32", Type.I32),
            Map.entry("uint32", Type.U32),
            Map.entry("int64", Type.I64),
            Map.entry("uint64", Type.U64),
            Map.entry("float32", Type.F32),
            Map.entry("float64", Type.F64),
            Map.entry("string", Type.TEXT));

    /** Other names for the standard types. */
    private static final Map<String, String> SAME = Map.of(
            "Header",
            "std_msgs/Header",
            "time",
            "ros/Time",
            "duration",
            "builtin_interfaces/Duration",
            "tf/tfMessage",
            "tf2_msgs/TFMessage",
            "livox_ros_driver/CustomMsg",
            "livox_ros_driver2/CustomMsg",
            "livox_interfaces/CustomMsg",
            "livox_ros_driver2/CustomMsg");

    private static final String EARLY_HEADER = "roslib/Header";
    private static final Map<String, List<String>> STANDARD = standard();

    private final Map<String, List<String>> sections;
    private final Map<String, MessageType> built = new HashMap<>();
    private final Map<MessageType, Integer> depths = new HashMap<>();

    private Definitions(Map<String, List<String>> sections) {
        this.sections = sections;
    }

    /** The standard definitions of ROS 2 stand in for those that the text lacks. */
    public static MessageType parse(String type, String text) {
        // Some writers that lack a definition put the type's name in its place.
        String given = shortName(text.strip()).equals(shortName(type)) ? "" : text;
        return new Definitions(sections(shortName(type), given)).build(shortName(type), 0);
    }

    public static boolean isStandard(String type) {
        return STANDARD.containsKey(shortName(type));
    }

    /** Without ROS 2's middle part. */
    public static String shortName(String type) {
        return type.replace("/msg/", "/");
    }

    private static Map<String, List<String>> standard() {
        try (InputStream in = requireNonNull(Definitions.class.getResourceAsStream("standard.msg"))) {
            return sections("", new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, List<String>> sections(String first, String text) {
        Map<String, List<String>> sections = new HashMap<>();
        List<String> lines = new ArrayList<>();
        if (!text.isBlank()) {
            sections.put(first, lines);
        }
        for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
            String line = all.next().strip();
            if (line.startsWith("MSG:")) {
                lines = new ArrayList<>();
                sections.putIfAbsent(shortName(line.substring(4).strip()), lines);
            } else if (!line.isEmpty()
                    && !line.startsWith("#")
                    && !line.startsWith("===")
                    && lines.size() <= MAX_MEMBERS) {
                lines.add(line);
            }
        }
        return sections;
    }

    private MessageType build(String name, int depth) {
        MessageType known = built.get(name);
        if (depth + (known == null ? 0 : requireNonNull(depths.get(known))) > MAX_DEPTH) {
            throw new IllegalArgumentException("its type is nested deeper than the limit of " + MAX_DEPTH);
        }
        if (known != null) {
            return known;
        }
        String defined = sections.containsKey(name)
                ? name
                : name.equals("Header") && sections.containsKey(EARLY_HEADER)
                        ? EARLY_HEADER
                        : SAME.getOrDefault(name, name);
        List<String> lines = sections.getOrDefault(defined, STANDARD.get(defined));
        if (lines == null || lines.size() > MAX_MEMBERS) {
            throw new IllegalArgumentException(
                    lines == null
                            ? "the file does not define the type " + Source.quote(name)
                            : "a type has more members than the limit of " + MAX_MEMBERS);
        }
        Map<String, MessageType.Member> members = new LinkedHashMap<>();
        for (String line : lines) {
            Matcher member = MEMBER.matcher(line);
            if (!member.matches()
                    || (member.group(6) == null
                            && members.put(member.group(5), member(member, defined, depth)) != null)) {
                throw new IllegalArgumentException(
                        "the definition of " + Source.quote(name) + " has the bad line " + Source.quote(line));
            }
        }
        MessageType type = new MessageType(List.copyOf(members.values()));
        built.put(name, type);
        depths.put(
                type,
                type.members.stream()
                        .mapToInt(member -> 1 + depths.getOrDefault(member.nested(), -1))
                        .max()
                        .orElse(0));
        return type;
    }

    private MessageType.Member member(Matcher line, String owner, int depth) {
        String type = shortName(line.group(1));
        int length = line.group(2) == null
                ? MessageType.SINGLE
                : line.group(3) != null || line.group(4).isEmpty()
                        ? MessageType.SEQUENCE
                        : Integer.parseInt(line.group(4));
        if (PRIMITIVES.containsKey(type)) {
            return new MessageType.Member(line.group(5), PRIMITIVES.get(type), null, length);
        }
        String local = owner.substring(0, owner.indexOf('/') + 1) + type;
        boolean absolute = type.contains("/") || (SAME.containsKey(type) && !sections.containsKey(local));
        return new MessageType.Member(line.group(5), null, build(absolute ? type : local, depth + 1), length);
    }
}
