package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.github.kinelane.cli.Cli;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds today's code to what each release read, wrote and computed, as scripts/record-release recorded it. */
class ReleaseTest {
    private static final List<String> RELEASES = List.of("release-1", "release-2", "release-3");

    private static Path record(String release) {
        return ROOT.resolve("tests/src/test/resources").resolve(release);
    }

    @BeforeEach
    void needFusedMultiplyAdd() {
        assumeTrue(
                Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption("UseFMA")
                        .getValue()),
                "without fused multiply-add, the last bits differ from the record's");
    }

    static List<Arguments> commands() throws IOException {
        List<Arguments> all = new ArrayList<>();
        for (String release : RELEASES) {
            Files.readAllLines(record(release).resolve("commands.txt")).stream()
                    .filter(line -> !line.startsWith("#"))
                    .forEach(line -> all.add(Arguments.of(release, line)));
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandReadsTheReleasesFilesAndWritesWhatItWrote(String release, String command, @TempDir Path folder)
            throws IOException {
        Path record = record(release);
        Object[] words = Arrays.stream(command.split(" ")).toArray();
        for (int k = words.length - 1; k > 0; k--) {
            String word = (String) words[k];
            if (List.of("-o", "--output-times").contains(words[k - 1])) {
                words[k] = folder.resolve(word);
            } else if (word.contains(".") && Files.exists(record.resolve(word))) {
                words[k] = record.resolve(word);
            }
        }
        Cli.run(words).ok();
        for (Object word : words) {
            if (word instanceof Path written && written.startsWith(folder)) {
                String recorded = bytes(record.resolve(written.getFileName()));
                if (command.startsWith("ik ")) {
                    assertSameToRounding(recorded, bytes(written));
                } else {
                    assertEquals(recorded, bytes(written));
                }
            }
        }
    }

    /** Inverse kinematics promises joints within a tolerance, and not their last bits. */
    private static void assertSameToRounding(String recorded, String today) {
        String[] expected = recorded.split("[,\n]", -1);
        String[] actual = today.split("[,\n]", -1);
        assertEquals(expected.length, actual.length);
        for (int k = 0; k < expected.length; k++) {
            if (!expected[k].equals(actual[k])) { // Rounding picks between π and −π, which are equally near zero.
                assertEquals(
                        0,
                        Math.IEEEremainder(
                                Double.parseDouble(expected[k]) - Double.parseDouble(actual[k]), 2 * Math.PI),
                        1e-12,
                        today);
            }
        }
    }

    private static String bytes(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"release-2", "release-3"}) // The first release had no formulas.
    void formulasAndViewsGiveTheReleasesBits(String release) throws IOException {
        assertEquals(Files.readAllLines(record(release).resolve("formula-bits.txt")), FormulaBits.lines());
    }

    @ParameterizedTest
    @FieldSource("RELEASES")
    void theLibraryGivesTheReleasesBits(String release) throws IOException {
        List<String> recorded = Files.readAllLines(record(release).resolve("bits.txt"));
        List<String> today = ResultBits.lines();
        assertEquals(
                List.of(),
                today.stream()
                        .filter(line -> !recorded.contains(line) && !line.matches("(closedForm|search) .*"))
                        .toList());
        assertEquals(recorded.size(), today.size());
    }
}
