package io.github.kinelane.cli.files;

import static io.github.kinelane.cli.Folder.IDENTITY;
import static io.github.kinelane.cli.Folder.QUARTER;
import static io.github.kinelane.cli.Folder.of;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.reference;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.mreutegg.laszip4j.LASHeader;
import com.github.mreutegg.laszip4j.LASPoint;
import com.github.mreutegg.laszip4j.LASReader;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.cli.Folder;
import io.github.kinelane.testing.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** LAS and LAZ. Files are laid out here by the specification's byte counts, and laszip4j is the outside reader. */
class LasTest {
    private static final int[] POINT_BYTES = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
    private static final int COUNT = 5000;
    private static final int EXTRA = 5;

    private Folder in;

    @BeforeEach
    void prepare(@TempDir Path path) {
        in = new Folder(path)
                .with("same", IDENTITY)
                .with("turn", QUARTER)
                .with("far", "x,y,z,qw,qx,qy,qz|40000000,0,0,1,0,0,0");
    }

    private static int start(int minor) {
        return (minor < 3 ? 227 : minor == 3 ? 235 : 375) + 54 + 4;
    }

    /** Random records in steps of a centimetre, with a projection record before them and in LAS 1.4 another after. */
    static byte[] las(int minor, int format, int count) {

        int size = POINT_BYTES[format] + EXTRA;
        int end = start(minor) + count * size;
        ByteBuffer file = ByteBuffer.allocate(end + (minor == 4 ? 63 : 0)).order(ByteOrder.LITTLE_ENDIAN);
        file.put("LASF".getBytes(StandardCharsets.US_ASCII))
                .put(24, (byte) 1)
                .put(25, (byte) minor)
                .putShort(94, (short) (start(minor) - 58))
                .putInt(96, start(minor))
                .putInt(100, 1);
        file.put(104, (byte) format).putShort(105, (short) size).putInt(107, format < 6 ? count : 0);
        IntStream.range(0, 3)
                .forEach(axis -> file.putDouble(131 + 8 * axis, 0.01).putDouble(155 + 8 * axis, 1000));
        file.put(start(minor) - 56, "LASF_Projection".getBytes(StandardCharsets.US_ASCII))
                .putShort(start(minor) - 40, (short) 2111)
                .putShort(start(minor) - 38, (short) 4)
                .putInt(start(minor) - 4, 0x01020304);
        if (minor == 4) {
            file.putLong(235, end)
                    .putInt(243, 1)
                    .putLong(247, count)
                    .putLong(end + 20, 3)
                    .put(end + 60, new byte[] {7, 8, 9});
        }
        Random random = new Random(format);
        byte[] record = new byte[size];
        for (int k = 0, at = start(minor); k < count; k++, at += size) {
            random.nextBytes(record);

            file.put(at, record).putInt(at, 10 * k).putInt(at + 4, -k).putInt(at + 8, 77);
            if (format != 0 && format != 2) {
                file.putDouble(at + (format < 6 ? 20 : 22), (double) k / count);
            }
            if (POINT_BYTES[format] > 50) {
                file.putFloat(at + size - EXTRA - 12, 1)
                        .putFloat(at + size - EXTRA - 8, 0)
                        .putFloat(at + size - EXTRA - 4, 0);
            }
        }
        return file.array();
    }

    private List<double[]> outsideRead(String name) {
        LASReader reader = new LASReader(in.file(name).toFile());
        LASHeader header = reader.getHeader();
        List<double[]> points = new ArrayList<>();
        for (LASPoint point : reader.getPoints()) {
            double x = point.getX() * header.getXScaleFactor() + header.getXOffset();
            assertTrue(header.getMinX() - 1e-6 <= x && x <= header.getMaxX() + 1e-6);
            points.add(of(
                    x,
                    point.getY() * header.getYScaleFactor() + header.getYOffset(),
                    point.getIntensity(),
                    point.getReturnNumber(),
                    point.getClassification() & (header.getPointDataRecordFormat() < 6 ? 31 : 255)));
        }
        return points;
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,1", "2,2", "2,3", "3,4", "3,5", "4,1", "4,6", "4,7", "4,8", "4,9", "4,10"})
    void everyByteButTheCoordinatesSurvivesAMoveFarAway(int minor, int format) throws IOException {
        byte[] given = las(minor, format, COUNT);
        assertTrue(
                in.with("a.las", given).run("points far a.las -o b.las").err().contains("coordinate system"));
        byte[] moved = Files.readAllBytes(in.file("b.las"));
        for (int k = 0; k < COUNT; k++) {
            int at = start(minor) + k * (POINT_BYTES[format] + EXTRA);
            System.arraycopy(given, at, moved, at, 4);
        }
        assertArrayEquals(
                Arrays.copyOfRange(given, start(minor) - 58, given.length),
                Arrays.copyOfRange(moved, start(minor) - 58, moved.length));
        assertArrayEquals(Arrays.copyOf(given, 107), Arrays.copyOf(moved, 107));

        Csv table = in.run("points same b.las").table();
        assertClose(of(40_001_499.9, 950.01), table.numbers(COUNT - 1, "x y"), 1e-13);
        assertClose(
                outsideRead("b.las").get(COUNT - 1),
                table.numbers(COUNT - 1, "x y intensity return_number classification"),
                1e-13);
    }

    @Test
    void gpsTimeDrivesDeskewingAndWaveformsTurn() throws IOException {
        in.with("a.las", las(4, 9, COUNT)).with("line", "t,x,y,z,qw,qx,qy,qz|0,0,0,0,1,0,0,0|0.5,0,0,1,1,0,0,0");
        in.run("deskew line a.las --outside drop -o b.las").ok();
        assertEquals(COUNT / 2 + 1, outsideRead("b.las").size());
        in.expect("points turn b.las", "z gps_time x_t y_t", of(1001.77, 0.5, 0, 1));
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(in.file("b.las"))).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(file.capacity() - 63, file.getLong(235));
    }

    @Test
    void otherFormatsKeepTheirFieldsAndAnySpanThatFits() {
        // The last point is over 2³¹ steps from the first.
        in.with(
                "c",
                "x,y,z,intensity,red,green,blue,t,ring|0.001,0,0,9,1,2,3,5.5,0.5|nan,nan,nan,0,0,0,0,0,0|4000000.002,7,0,300,255,0,0,6.5,31");
        assertTrue(in.run("points same c -o c.las").err().contains("1 points that are not finite"));
        assertClose(of(0.001, 0, 9, 1, 0), outsideRead("c.las").get(0), 1e-9);
        assertClose(of(4_000_000.002, 7, 300, 1, 0), outsideRead("c.las").get(1), 1e-13);
        in.expect("points same c.las", "red gps_time ring", of(65_280, 6.5, 31));
        in.with("c", "x,y,z|0,0,0|5000000,0,0").run("points same c -o c.las").fails(1, "--scale");
        in.run("points same c -o c.las --scale 0.01").ok();
        in.run("points same c -o c.laz").fails(1, "not written");
    }

    @Test
    void aLyingHeaderOrACutFileFailsAndWritesNothing() {
        byte[] good = las(2, 1, 10);
        for (int[] lie :
                new int[][] {{107, 2_000_000_000}, {96, -1}, {100, 99}, {104, 77}, {105, 3}, {135, 0x7FF80000}}) {
            in.with(
                            "a.las",
                            ByteBuffer.wrap(good.clone())
                                    .order(ByteOrder.LITTLE_ENDIAN)
                                    .putInt(lie[0], lie[1])
                                    .array())
                    .run("points same a.las -o b.las")
                    .fails(1, "a.las: ");
        }
        in.with("a.las", Arrays.copyOf(good, good.length - 1))
                .run("points same a.las -o b.las")
                .fails(1, "no room");
        assertFalse(Files.exists(in.file("b.las")));
    }

    @Test
    void lazUnpacksToTheRecordsThatWerePacked() throws IOException {
        byte[] packed = Files.readAllBytes(Fixtures.reference("../cases/pdal_simple.laz"));
        in.with("a.laz", packed).with("a.las", Files.readAllBytes(Fixtures.reference("../cases/pdal_simple.las")));
        assertClose(
                of(637012.24, 849028.31, 431.66),
                in.run("points same a.laz").table().numbers(0, "x y z"),
                1e-13);
        assertEquals(
                in.run("points turn a.las").ok(), in.run("points turn a.laz").ok());
        in.with("cut.laz", Arrays.copyOf(packed, 9000))
                .run("points same cut.laz -o b.las")
                .fails(1, "cut short");
        in.run("points same a.las -o b.laz").fails(1, ".laz");
    }

    @ParameterizedTest
    @CsvSource({
        "pdal_simple.las,1065,637296.735183,851249.538488,434.097840",
        "pdal_simple.laz,1065,637296.735183,851249.538488,434.097840",
        "pdal_test1_4.las,1000,1694379.477654,1816495.465573,5597.520533"
    })
    void surveysGiveTheirPublishedMeans(String name, int count, double x, double y, double z) {
        Cli.run("points", in.file("same"), reference("../cases/" + name), "-o", in.file("b.las"))
                .ok();
        Csv table = in.run("points same b.las").table();
        assertEquals(
                List.of(count, count),
                List.of(table.column("x").size(), outsideRead("b.las").size()));
        assertArrayEquals(
                of(x, y, z),
                Stream.of("x", "y", "z")
                        .mapToDouble(axis -> table.column(axis).stream()
                                .mapToDouble(Double::parseDouble)
                                .average()
                                .orElseThrow())
                        .toArray(),
                2e-6);
    }
}
