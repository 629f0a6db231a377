package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Main;
import io.github.kinelane.examples.EnergyPlot;
import io.github.kinelane.testing.Fixtures;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's Java and commands, in a folder that has the examples and a stand-in for the launcher. */
class DocsTest {
    private static final Pattern BLOCK =
            Pattern.compile("```(java|sh)\n(.*?)```(?:\n\n```text\n(.*?)```)?", Pattern.DOTALL);
    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");
    private static final String END_OF_BLOCK = "=====";
    private static final String IMPORTS =
            "import io.github.kinelane.*; import io.github.kinelane.io.*; import io.github.kinelane.custom.*; import java.nio.*; import java.nio.file.*; import java.util.*; import org.joml.*;";

    @TempDir
    Path folder;

    /** Spark's page is checked in its own module. */
    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md") && !page.endsWith("spark.md"))
                                    .sorted())
                    .toList();
        }
    }

    private static List<MatchResult> blocks(Path page, String language) throws IOException {
        return BLOCK.matcher(Files.readString(page))
                .results()
                .filter(block -> block.group(1).equals(language))
                .toList();
    }

    private String run(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), String.join(" ", command) + "\n" + output);
        return output.replaceAll("(?mi)^(warning: using incubat.*|1 warning)\n", "");
    }

    /** The manual shows numbers to six decimals. */
    private static void assertShows(MatchResult block, String output) {
        if (block.group(3) != null) {
            assertEquals(
                    block.group(3),
                    NUMBER.matcher(output).replaceAll(number -> rounded(number.group())),
                    block.group(2));
        }
    }

    private static String rounded(String number) {
        return new BigDecimal(number)
                .setScale(6, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    @ParameterizedTest
    @MethodSource("pages")
    @Execution(ExecutionMode.CONCURRENT)
    void aPagesCodeRunsAndItsLinksLeadSomewhere(Path page) throws Exception {
        assumeTrue(File.separatorChar == '/');
        Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)")
                .matcher(Files.readString(page))
                .results()
                .forEach(link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group()));
        Files.createSymbolicLink(folder.resolve("examples"), ROOT.resolve("examples"));
        List<String> java = Cli.jvm(List.of("--add-modules=jdk.incubator.vector", "-ea"), Main.class)
                .command();
        assertTrue(Files.writeString(
                        folder.resolve("kinelane"), "#!/bin/sh\nexec '" + String.join("' '", java) + "' \"$@\"\n")
                .toFile()
                .setExecutable(true));
        // The build that runs this test stands in for Maven's lines, and BenchTest for the benchmarks.
        String launch = Matcher.quoteReplacement("'" + String.join("' '", java.subList(0, java.size() - 1)) + "'");
        for (MatchResult block : blocks(page, "sh")) {
            String script = block.group(2)
                    .replaceAll("(?m)^(mvn|./kinelane bench) .*", ":")
                    .replaceAll("(?m)^java .* -cp \\S+", launch);
            assertShows(block, run("bash", "-e", "-o", "pipefail", "-c", script));
        }
        // A page's blocks are one program. Excerpts from the sources must stand there as shown.
        StringBuilder program = new StringBuilder();
        List<MatchResult> parts = new ArrayList<>();
        for (MatchResult part : blocks(page, "java")) {
            String block = part.group(2);
            if (block.startsWith("// From ")) {
                String source = Files.readString(
                        ROOT.resolve(block.lines().findFirst().orElseThrow().substring("// From ".length())));
                block.lines().skip(1).forEach(line -> assertTrue(source.contains(line.strip()), line));
            } else {
                program.append(block).append("System.out.println(\"" + END_OF_BLOCK + "\");\n");
                parts.add(part);
            }
        }
        if (!program.isEmpty()) {
            Files.writeString(
                    folder.resolve("Page.java"),
                    IMPORTS
                            + "import java.lang.Math; class Page { public static void main(String[] args) throws Exception {\n"
                            + program + "}}");
            String output = run(Stream.concat(
                            java.subList(0, java.size() - 1).stream(), Stream.of("-Dfile.encoding=UTF-8", "Page.java"))
                    .toArray(String[]::new));
            String[] outputs = output.split(END_OF_BLOCK + "\n", -1);
            for (int k = 0; k < parts.size(); k++) {
                assertShows(parts.get(k), outputs[k]);
            }
        }
    }

    @Test
    void theManualsPictureOfEnergyIsTodays() throws IOException {
        assertEquals(Files.readString(Fixtures.ROOT.resolve("docs/pictures/energy.svg")), EnergyPlot.draw());
    }
}
