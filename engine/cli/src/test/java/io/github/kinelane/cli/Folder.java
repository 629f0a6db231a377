package io.github.kinelane.cli;

import static io.github.kinelane.testing.Fixtures.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A folder of small inputs, and commands that name them. */
public record Folder(Path path) {
    public static final String IDENTITY = "x,y,z,qw,qx,qy,qz\n0,0,0,1,0,0,0\n";

    /** A quarter turn about z. */
    public static final String QUARTER = "x,y,z,roll,pitch,yaw [deg]\n0,0,0,0,0,90\n";

    /** Writes a file, with a bar for each line end. */
    public Folder with(String name, String text) {
        return with(name, text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    public Folder with(String name, byte[] bytes) {
        try {
            Files.createDirectories(path.resolve(name).getParent());
            Files.write(path.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public Path file(String name) {
        return path.resolve(name);
    }

    public String text(String name) throws IOException {
        return Files.readString(file(name), StandardCharsets.ISO_8859_1);
    }

    /** Words that name a file here, or follow -o, become its path. A tilde stands for a blank. */
    public Object[] words(String command) {
        String[] words = command.split(" ");
        return IntStream.range(0, words.length)
                .mapToObj(k -> k > 0 && (words[k - 1].equals("-o") || Files.exists(file(words[k])))
                        ? file(words[k])
                        : words[k].replace('~', ' '))
                .toArray();
    }

    public Cli run(String command) {
        return Cli.run(words(command));
    }

    /**
     * Checks some columns of the last row, and that standard error has each of the parts, or is empty if there are
     * none.
     */
    public void expect(String command, String columns, double[] expected, String... warnings) {
        Cli run = run(command);
        Csv table = run.table();
        assertClose(expected, table.numbers(table.column(columns.split(" ")[0]).size() - 1, columns), 1e-7);
        assertEquals(warnings.length == 0, !run.err().contains("warning"), run.err());
        Arrays.stream(warnings).forEach(part -> assertTrue(run.err().contains(part), run.err()));
    }

    public static double[] of(double... values) {
        return values;
    }
}
