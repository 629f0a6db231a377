package io.github.kinelane.cli.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people save them. */
class TablesTest {
    private static final String CLEAN =
            "x,y,z,qw,qx,qy,qz,t,label\n1.5,-2.25,1.234,0.6,0.8,0,0,0.5,é\n4,5,6,1,0,0,0,1.5,b\n";

    @TempDir
    Path folder;

    private Cli invert(String text, Charset charset) throws IOException {
        return Cli.run("invert", Files.write(folder.resolve("in.csv"), text.getBytes(charset)));
    }

    private Cli invert(String text) throws IOException {
        return invert(text, StandardCharsets.UTF_8);
    }

    static List<String> variants() {
        return List.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.strip(),
                CLEAN.replace(',', ';').replace('.', ','),
                "sep=;\n" + CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace(",", "   ").replace("\n", " \n "),
                CLEAN.replace(",", " , "),
                CLEAN.replace("\n", ",,\n"),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ','),
                "# x is forward, y is left\n" + CLEAN.replace("\n4", "\n\n,,,,,,,,\n# a \"note, here\n4") + "\n\n",
                "Run 12, x y z\n2026\n\n" + CLEAN,
                "# " + CLEAN,
                CLEAN.replace("x,y,z,qw,qx,qy,qz", "X [m],Y [m],Z (m),QW,Qx,qY,qz")
                        .replace("-2", "\u22122"),
                "t,qx,qy,qz,qw,label,z,y,x\n0.5,0.8,0,0,0.6,é,1.234,-2.25,15e-1\n1.5,0,0,0,1,b,6,5,+4.\n");
    }

    @ParameterizedTest
    @MethodSource("variants")
    void aVariantGivesTheCleanFilesResult(String text) throws IOException {
        assertEquals(invert(CLEAN).ok(), invert(text).ok());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void soDoesAnotherEncoding(String charset) throws IOException {
        assertEquals(invert(CLEAN).ok(), invert(CLEAN, Charset.forName(charset)).ok());
    }

    @Test
    void whatIsAmbiguousOrWrongIsNamedWithItsLine() throws IOException {

        invert("x\ty\tz\tqw\tqx\tqy\tqz\n1,234\t0\t0\t1\t0\t0\t0\n").fails(1, "in.csv:2:", "thousands");
        invert("x;y;z;qw;qx;qy;qz\n1,5;1.234;0;1;0;0;0\n").fails(1, "in.csv:2:", "decimal mark");
        invert(CLEAN.replace("4,5", "4,five")).fails(1, "in.csv:3:", "'y'", "'five'");
        invert(CLEAN.replace("4,5", "#DIV/0!,5")).fails(1, "in.csv:3:", "'#DIV/0!'");
        invert(CLEAN.replace("1.5,-2", "#N/A,-2")).fails(1, "in.csv:2:", "'#N/A'");
        invert(CLEAN.replace("4,5", "4,5d")).fails(1, "in.csv:3:", "'5d'");
        invert(CLEAN.replace("4,5", "4,")).fails(1, "in.csv:3:", "empty");
        invert(CLEAN.replace("4,5", "4,1e999")).fails(1, "in.csv:3:", "finite");
        invert(CLEAN.replace("4,5", "4")).fails(1, "in.csv:3:", "8 cells");
        invert(CLEAN.replace("4,5", "4,5,5")).fails(1, "in.csv:3:", "10 cells");
        invert(CLEAN.replace("6,1", "6,0")).fails(1, "in.csv:3:", "quaternion");
        invert(CLEAN.replace("qw", "w")).fails(1, "in.csv:1:", "'qw'");
        invert(CLEAN.replace("label", "x")).fails(1, "2 columns named 'x'");
        invert(CLEAN.replace("x,y", "x [cubit],y")).fails(1, "'cubit' is not known");
        invert("1,2,3,1,0,0,0\n").fails(1, "quaternion's order");
        invert("").fails(1, "no header");
        invert("id,x,y,z,qw,qx,qy,qz\na,0,0,0,1,0,0,0\n#2,0,0,0,1,0,0,0\n").fails(1, "in.csv:3:", "comment or a row");
        invert("x".repeat(2 << 20)).fails(1, "at most");
        invert(CLEAN.replace("4,5", "1.7e308,1.7e308").replace("6,1,0,0,0", "6,1,0,0,0.4"))
                .fails(1, "in.csv:3:", "too large");
    }

    @Test
    void usersTextStaysText() throws IOException {
        String out = invert("x,y,z,qw,qx,qy,qz,=a,b,c\n0,0,0,1,0,0,0,=1+1,\"say \"\"hi\"\",\nbye\",-5\n")
                .ok();
        assertTrue(out.contains(",'=a,b,c\n") && out.endsWith(",'=1+1,\"say \"\"hi\"\",\nbye\",-5\n"), out);
    }

    @Test
    void numbersReadBackToTheSameDouble() throws IOException {
        double[] values = new Random(1)
                .longs(3000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(value -> Math.abs(value) < 1e300)
                .toArray();
        Csv result = invert("x,y,z,qw,qx,qy,qz\n"
                        + Arrays.stream(values)
                                .mapToObj(value -> value + ",0,0,1,0,0,0\n")
                                .collect(Collectors.joining()))
                .table();
        assertArrayEquals(
                values,
                result.column("x").stream()
                        .mapToDouble(cell -> -Double.parseDouble(cell))
                        .toArray());
    }
}
