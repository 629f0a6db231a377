package io.github.kinelane.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run of the command line. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        return piped("", args);
    }

    public static Cli piped(String input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(words(args), new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err);
        return new Cli(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public static String[] words(Object... args) {
        return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    }

    /** A JVM of its own, with the options given. */
    public static ProcessBuilder jvm(List<String> options, Class<?> main, Object... args) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(words(args)));
        return new ProcessBuilder(command);
    }

    public static Cli forked(List<String> options, Class<?> main, Object... args) throws Exception {
        return of(jvm(options, main, args));
    }

    public static Cli of(ProcessBuilder jvm) throws Exception {
        Process process = jvm.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Cli(process.waitFor(), out, err);
    }

    public String ok() {
        assertEquals(0, status, err);
        return out;
    }

    public Csv table() {
        return Csv.of(ok());
    }

    public void fails(int expected, String... parts) {
        assertEquals(expected, status, err);
        assertFalse(err.contains("Exception") || err.contains("\tat "), err);
        for (String part : parts) {
            assertTrue(err.contains(part), err);
        }
    }
}
