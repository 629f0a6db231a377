package io.github.kinelane.io.internal.format.las;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The unit of length of the coordinate system that a file states. */
final class LasUnits {
    private static final String USER = "LASF_Projection";
    private static final int KEYS = 34735;
    private static final int WKT = 2112;

    // GeoTIFF's keys and codes.
    private static final int MODEL = 1024;
    private static final int GEOGRAPHIC = 2;
    private static final int[][] SYSTEMS_AND_UNITS = {{3072, 3076}, {4096, 4099}};
    private static final int METRE = 9001;
    private static final Map<Integer, String> NAMES = Map.of(9002, "feet", 9003, "usft");

    private static final Pattern LENGTH_UNIT =
            Pattern.compile("(?<![A-Z])(?:LENGTH)?UNIT\\[\"[^\"]*\",\\s*([\\d.]{1,30})");
    private static final int MOST_BYTES = 1 << 16;
    private static final int MOST_RECORDS = 100;

    private LasUnits() {}

    /** "" for metres, and for a file that does not say. */
    static String of(LasHeader header, Source source) throws IOException {
        List<String> units = new ArrayList<>();
        for (LasHeader.Entry entry : header.entries) {
            units.add(entry.user().equals(USER) ? of(entry.id(), header.body(entry)) : "");
        }
        long place = header.extendedStart();
        for (int k = 0; k < Math.min(MOST_RECORDS, header.extendedCount()); k++) {
            ByteBuffer head = source.readAt(place, LasTail.HEAD);
            if (head == null) {
                break;
            }
            ByteBuffer body = source.readAt(place + LasTail.HEAD, (int) Math.min(MOST_BYTES, LasTail.length(head)));
            units.add(body != null && LasTail.user(head).equals(USER) ? of(LasTail.id(head), body) : "");
            place += LasTail.HEAD + LasTail.length(head);
        }
        return units.stream().filter(unit -> !unit.isEmpty()).findFirst().orElse("");
    }

    private static String of(int id, ByteBuffer body) throws IOException {
        if (id == WKT) {
            return ofText(StandardCharsets.ISO_8859_1.decode(body).toString());
        }
        Map<Integer, Integer> keys = new HashMap<>();
        for (int at = 8; id == KEYS && at + 8 <= body.limit(); at += 8) {
            keys.put((int) body.getChar(at), (int) body.getChar(at + 6));
        }
        if (keys.getOrDefault(MODEL, 0) == GEOGRAPHIC) {
            return "degrees";
        }
        for (int[] axis : SYSTEMS_AND_UNITS) {
            int unit = keys.containsKey(axis[1])
                    ? keys.get(axis[1])
                    : keys.containsKey(axis[0]) ? unitOfSystem(keys.get(axis[0])) : METRE;
            if (unit > METRE && unit < 9100) {
                return NAMES.getOrDefault(unit, "the unit with the EPSG code " + unit);
            }
        }
        return "";
    }

    /** Many files give only their system's code. */
    private static int unitOfSystem(int code) throws IOException {
        try (InputStream in = requireNonNull(LasUnits.class.getResourceAsStream("epsg-units.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(Lines::words)
                    .filter(words -> words.stream().skip(1).anyMatch(range -> holds(range, code)))
                    .mapToInt(words -> Integer.parseInt(words.get(0)))
                    .findFirst()
                    .orElse(METRE);
        }
    }

    private static boolean holds(String range, int code) {
        String[] ends = range.split("-", -1);
        return code >= Integer.parseInt(ends[0]) && code <= Integer.parseInt(ends[ends.length - 1]);
    }

    private static String ofText(String wkt) {
        if (wkt.contains("GEOG") && !wkt.contains("PROJC") && !wkt.contains("GEOCCS")) {
            return "degrees";
        }
        return LENGTH_UNIT
                .matcher(wkt)
                .results()
                .map(unit -> unit.group(1).startsWith("0.3048006")
                        ? "usft"
                        : unit.group(1).startsWith("0.3048") ? "feet" : "")
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .orElse("");
    }
}
