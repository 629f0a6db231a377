package io.github.kinelane.cli.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Folder;
import io.github.kinelane.testing.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** LAZ against the files that LASzip packed it from. */
class LazTest {
    private static final Path FILES = Fixtures.ROOT.resolve("engine/cli/src/test/resources/laz");

    // Places in those files.
    private static final int COUNTS = 107;
    private static final int WIDE_COUNT = 247;
    private static final int PACKING = 375 + 54;

    private Folder in;

    @BeforeEach
    void open(@TempDir Path folder) {
        in = new Folder(folder).with("still", Folder.IDENTITY);
    }

    private Cli read(String name, Consumer<ByteBuffer> change) throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve(name));
        change.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        return in.with("cloud", bytes).run("points still cloud");
    }

    static Stream<String> names() {
        return Stream.concat(IntStream.rangeClosed(0, 10).mapToObj(format -> "format" + format), Stream.of("version1"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyFormatUnpacksToItsRecords(String name) throws IOException {
        assertEquals(
                read(name + ".las", same -> {}).ok(),
                read(name + ".laz", same -> {}).ok());
    }

    @Test
    void chunksMayVaryInSize() throws IOException {
        Cli varying = read("format8.laz", file -> file.putInt(PACKING + 12, -1).putLong(file.getInt(96), 0));
        assertEquals(read("format8.las", same -> {}).ok(), varying.ok());
    }

    @ParameterizedTest
    @CsvSource({
        "format1.laz, 0",
        "format1.laz, 60",
        "format1.laz, 125",
        "format6.laz, 120",
        "format6.laz, 129",
        "format6.las, 7"
    })
    void aCountThatIsTooLowIsSaid(String name, int count) throws IOException {
        Cli run = read(name, file -> file.putInt(COUNTS, 0).putLong(WIDE_COUNT, count));
        assertEquals(count, run.table().rows().size());
        assertTrue(run.err().contains("has more bytes"), run.err());
        assertFalse(read(name, same -> {}).err().contains("has more bytes"));
    }

    @Test
    void whatCannotBeUnpackedIsRefused() throws IOException {
        read("format1.laz", file -> file.putChar(PACKING + 38, (char) 9)).fails(1, "6 v9");
        read("format1.laz", file -> file.put(700, (byte) ~file.get(700))).fails(1, "damaged");
        read("format6.laz", file -> file.putLong(WIDE_COUNT, 200)).fails(1, "cloud:");
    }
}
