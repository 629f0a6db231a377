package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The unit of length of the coordinate system that a file states. */
final class LasUnits {
    private static final String USER = "LASF_Projection";
    private static final int KEYS = 34735;
    private static final int WKT = 2112;

    // GeoTIFF's keys and codes.
    private static final int MODEL = 1024;
    private static final int GEOGRAPHIC = 2;
    private static final Set<Integer> LENGTHS = Set.of(3076, 4099);
    private static final Map<Integer, String> NAMES = Map.of(9001, "", 9002, "feet", 9003, "usft");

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

    private static String of(int id, ByteBuffer body) {
        for (int at = 8; id == KEYS && at + 8 <= body.limit(); at += 8) {
            int key = body.getChar(at);
            int value = body.getChar(at + 6);
            if (key == MODEL && value == GEOGRAPHIC) {
                return "degrees";
            }
            if (LENGTHS.contains(key) && value > 9001 && value < 9100) {
                return NAMES.getOrDefault(value, "the unit with the EPSG code " + value);
            }
        }
        return id == WKT ? ofText(StandardCharsets.ISO_8859_1.decode(body).toString()) : "";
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
