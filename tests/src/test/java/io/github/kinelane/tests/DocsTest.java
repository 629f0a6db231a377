package io.github.kinelane.tests;

import static io.github.kinelane.tests.Fixtures.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.cli.Main;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's Java and commands, in a folder that has the examples and a stand-in for the launcher. */
class DocsTest {
    private static final Pattern BLOCK = Pattern.compile("```(java|sh)\n(.*?)```", Pattern.DOTALL);
    private static final String IMPORTS =
            "import io.github.kinelane.*; import io.github.kinelane.io.*; import java.nio.*; import java.nio.file.*; import java.util.*; import org.joml.*;";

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

    private static List<String> blocks(Path page, String language) throws IOException {
        return BLOCK.matcher(Files.readString(page))
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
    }

    private void run(String... command) throws Exception {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), String.join(" ", command) + "\n" + output);
    }

    @ParameterizedTest
    @MethodSource("pages")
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
        for (String line : blocks(page, "sh").stream().flatMap(String::lines).toList()) {
            if (line.startsWith("./kinelane ") && !line.startsWith("./kinelane bench")) {
                run("bash", "-o", "pipefail", "-c", line);
            }
        }
        // A page's blocks are one program. Excerpts from the sources must stand there as shown.
        StringBuilder program = new StringBuilder();
        for (String block : blocks(page, "java")) {
            if (block.startsWith("// From ")) {
                String source = Files.readString(
                        ROOT.resolve(block.lines().findFirst().orElseThrow().substring("// From ".length())));
                block.lines().skip(1).forEach(line -> assertTrue(source.contains(line.strip()), line));
            } else {
                program.append(block);
            }
        }
        if (!program.isEmpty()) {
            Files.writeString(
                    folder.resolve("Page.java"),
                    IMPORTS
                            + "import java.lang.Math; class Page { public static void main(String[] args) throws Exception {\n"
                            + program + "}}");
            run(Stream.concat(
                            java.subList(0, java.size() - 1).stream(), Stream.of("-Dfile.encoding=UTF-8", "Page.java"))
                    .toArray(String[]::new));
        }
    }
}
