package io.github.kinelane.bench.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/** The figures that are not a time a call, in words. */
final class ProbeSection {
    private record Line(String figure, String words, String unit) {}

    private static final List<Line> LINES = List.of(
            new Line("max_bytes_per_call", "Most garbage of any warm call, on the caller and its workers", "bytes"),
            new Line("ik_success_percent", "Reachable poses solved, of the Panda or the UR5, whichever is fewer", "%"),
            new Line(
                    "cold_seconds_to_vector",
                    "Stepping 10,000 bodies from a cold start: until all is vector code",
                    "s"),
            new Line("cold_bytes", "Garbage of the stepping thread in steps 2 to 5,000", "bytes"),
            new Line("cold_heater_megabytes", "Garbage of the background thread meanwhile", "MB"),
            new Line("cold_step_median_ms", "Median of those steps", "ms"),
            new Line("cold_step_p999_ms", "Their 99.9th percentile", "ms"),
            new Line("cold_step_worst_ms", "The worst of them", "ms"),
            new Line("warm_step_median_ms", "Median of the next 4,999 steps", "ms"),
            new Line("warm_step_p999_ms", "Their 99.9th percentile", "ms"),
            new Line("warm_step_worst_ms", "The worst of them", "ms"),
            new Line("ply_seconds", "The points command on 50 million binary PLY points", "s"),
            new Line("ply_dd_seconds", "Only reading and writing that file, as dd does", "s"),
            new Line("ply_tenth_seconds", "The command on a tenth of it", "s"),
            new Line("deskew_seconds", "The deskew command on 20 million binary PCD points", "s"),
            new Line("map_recording_seconds", "map, on the same points as 200 scans in a plain MCAP", "s"),
            new Line("map_recording_vs_deskew", "Its speed against that deskew", "×"),
            new Line("deskew_dd_seconds", "Only reading and writing that file", "s"),
            new Line("csv_seconds", "The points command on 10 million CSV rows", "s"),
            new Line("csv_megabytes_a_second", "The same, as a rate", "MB/s"),
            new Line("csv_tenth_seconds", "The command on a tenth of them", "s"),
            new Line("fk_command_seconds", "The fk command on two rows", "s"));

    private ProbeSection() {}

    static void write(Page page, Map<String, Double> probes) {
        page.heading("Garbage, start-up and files");
        page.table(
                List.of("What", "Measured"),
                LINES.stream()
                        .filter(line -> probes.containsKey(line.figure))
                        .map(line -> List.of(
                                line.words, Page.number(requireNonNull(probes.get(line.figure))) + " " + line.unit))
                        .toList());
        page.paragraph(
                "Commands are timed whole, as the median of three, with the JVM's start, a 256 MB heap, no archive of classes, and their files in the page cache.");
    }
}
