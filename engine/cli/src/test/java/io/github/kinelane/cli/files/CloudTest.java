package io.github.kinelane.cli.files;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Frame;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Main;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.PointClouds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

public class CloudTest {
    public static final String[][] FORMATS = {
        {"csv", "ascii"},
        {"xyz", "ascii"},
        {"ply", "ascii"},
        {"ply", "binary"},
        {"ply", "big_endian"},
        {"pcd", "ascii"},
        {"pcd", "binary"},
        {"pcd", "compressed"}
    };

    private static final String IDENTITY = "x,y,z,qw,qx,qy,qz\n0,0,0,1,0,0,0\n";
    /** A half turn about z, and then 1 along x. */
    private static final String TURN = "x,y,z,qw,qx,qy,qz\n1,0,0,0,0,0,1\n";

    @TempDir
    Path folder;

    private Path file(String name, String header, byte[] body) throws IOException {
        Path file = Files.writeString(folder.resolve(name), header, StandardCharsets.ISO_8859_1);
        return Files.write(file, body, StandardOpenOption.APPEND);
    }

    private static Cli points(String frame, Object... args) {
        return Cli.piped(
                frame,
                Stream.concat(Stream.of("points", "-"), Arrays.stream(args)).toArray());
    }

    static Stream<org.junit.jupiter.params.provider.Arguments> formats() {
        return Arrays.stream(FORMATS)
                .map(format -> org.junit.jupiter.params.provider.Arguments.of(format[0], format[1]));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void everyFormatSurvivesAWriteAndARead(String extension, String encoding) throws IOException {
        Random random = new Random(1);
        String rows = IntStream.range(0, 10_000)
                .mapToObj(k -> (k == 7 ? "nan,nan,nan" : random.nextDouble() + "," + random.nextDouble() + ",0.5") + ","
                        + k % 256 + "," + (1403715524907143168L + k) + "\n")
                .collect(Collectors.joining());
        Path csv = file("in.csv", "x,y,z,red,stamp\n" + rows, new byte[0]);
        Path out = folder.resolve("out." + extension);
        points(IDENTITY, csv, "-o", out, "--encoding", encoding).ok();
        assertEquals(points(IDENTITY, csv).ok(), points(IDENTITY, out).ok());
    }

    @Test
    void aMeshKeepsItsFacesAndColoursAndHasItsNormalsTurned() throws IOException {
        String header =
                "ply\nformat ascii 1.0\ncomment TextureFile a b.jpg\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\n"
                        + "property float nx\nproperty float ny\nproperty float nz\nproperty uchar red\nelement face 1\nproperty list uchar int vertex_indices\nproperty list uchar float uv\nend_header\n";
        Path mesh = file("in.ply", header + "1 2 3 1 0 0 255\n0 0 0 0 0 1 7\n3 0 1 0 2 0.5 0.25\n", new byte[0]);
        PointClouds.on(ENGINE).withEncoding(CloudEncoding.BIG_ENDIAN).transform(new Frame(), mesh, mesh);
        points(TURN, mesh, "-o", mesh, "--encoding", "ascii").ok();
        assertEquals(
                header + "0.0 -2.0 3.0 -1.0 0.0 0.0 255\n1.0 0.0 0.0 0.0 0.0 1.0 7\n3 0 1 0 2 0.5 0.25\n",
                Files.readString(mesh));
        assertTrue(points(TURN, mesh).err().contains("'face' are left out"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"little", "big"})
    void aBinaryPlyMayHaveACrlfHeaderAndStartWithALineFeed(String order) throws IOException {
        ByteBuffer body =
                ByteBuffer.allocate(13).order(order.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        String header = "ply\nformat binary_" + order
                + "_endian 1.0\nelement vertex 1\nproperty uchar ring\nproperty float x\nproperty float y\nproperty int z\nend_header\n";
        byte[] bytes =
                body.put((byte) 0x0A).putFloat(1.5f).putFloat(-2).putInt(-3).array();
        for (String ending : List.of("\n", "\r\n")) {
            assertEquals(
                    "ring,x,y,z\n10,1.5,-2.0,-3.0\n",
                    points(IDENTITY, file("a.ply", header.replace("\n", ending), bytes))
                            .ok());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii", "binary", "compressed"})
    void anOrganisedPcdKeepsItsShapeHolesCountsAndColourBits(String encoding) throws IOException {
        String header =
                "VERSION .7\nFIELDS x y z _ h rgb\nSIZE 8 8 8 1 2 4\nTYPE F F F U I F\nCOUNT 1 1 1 3 2 1\nWIDTH 1\nHEIGHT 2\nVIEWPOINT 0 5 0 1 0 0 0\nPOINTS 2\nDATA binary\n";
        ByteBuffer body = ByteBuffer.allocate(100).order(ByteOrder.LITTLE_ENDIAN);
        body.putDouble(1)
                .putDouble(2)
                .putDouble(3)
                .put(new byte[3])
                .putShort((short) -4)
                .putShort((short) 5)
                .putInt(0xFF800001);
        body.putDouble(Double.NaN)
                .putDouble(Double.NaN)
                .putDouble(Double.NaN)
                .put(new byte[3])
                .putShort((short) 6)
                .putShort((short) 7)
                .putInt(8);
        Path out = folder.resolve("out.pcd");
        points(TURN, file("a.pcd", header, body.array()), "-o", out, "--encoding", encoding)
                .ok();
        assertTrue(
                Files.readString(out, StandardCharsets.ISO_8859_1)
                        .contains(
                                "FIELDS x y z h rgb\nSIZE 8 8 8 2 4\nTYPE F F F I U\nCOUNT 1 1 1 2 1\nWIDTH 1\nHEIGHT 2\nVIEWPOINT 1.0 -5.0 0.0 0.0 0.0 0.0 1.0\n"));
        assertEquals(
                "x,y,z,h_0,h_1,rgb\n0.0,-2.0,3.0,-4,5,4286578689\nnan,nan,nan,6,7,8\n",
                points(IDENTITY, out).ok());
    }

    @Test
    void textCloudsMayBeUtf16OrEndTheirLinesWithCarriageReturns() throws IOException {
        for (String text : List.of(
                "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\nend_header\n1 2 3\n",
                "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS 1\nDATA ascii\n1 2 3\n")) {
            for (byte[] bytes : List.of(
                    text.getBytes(StandardCharsets.UTF_16),
                    text.replace('\n', '\r').getBytes(StandardCharsets.UTF_8))) {
                assertEquals(
                        "x,y,z\n1.0,2.0,3.0\n",
                        points(IDENTITY, file("cloud", "", bytes)).ok());
            }
        }
    }

    @Test
    void georeferencedFloatsAreWidened() throws IOException {
        Path out = folder.resolve("out.pcd");
        Path local =
                file("a.pcd", "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS 1\nDATA ascii\n0.125 0 0\n", new byte[0]);
        assertTrue(points("x,y,z,qw,qx,qy,qz\n4320978.001,0,0,1,0,0,0\n", local, "-o", out, "--encoding", "binary")
                .err()
                .contains("doubles"));
        assertEquals(4320978.126, points(IDENTITY, out).table().numbers(0, "x")[0], 1e-9);
    }

    @Test
    void ratesAppearIfEitherInputHasThem() throws IOException {
        Path point = file("a.xyz", "1 0 0\n", new byte[0]);
        assertEquals(
                "x,y,z,vx,vy,vz\n1.0,0.0,0.0,0.0,2.0,0.0\n",
                points("x,y,z,qw,qx,qy,qz,wz\n0,0,0,1,0,0,0,2\n", point).ok());
        points(IDENTITY, file("b.csv", "x,y,z\n1,nan,0\n", new byte[0])).fails(1, "b.csv:2:", "NaN");
        points(IDENTITY, file("c.csv", "x,y,z,name\n1,0,0,post\n", new byte[0]), "-o", folder.resolve("c.ply"))
                .fails(1, "c.csv:2:", "'name'");
    }

    @Test
    void truncatedFilesAndWildCountsFailQuicklyInASmallHeap() throws Exception {
        String ply =
                "ply\nformat binary_little_endian 1.0\nelement vertex %s\nproperty float x\nproperty float y\nproperty float z\nend_header\n";
        String pcd = "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS 300000000\nDATA %s\n";
        byte[] sizes = ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(2_000_000_000)
                .putInt((int) 3_600_000_000L)
                .array();
        Path frame = file("frame.csv", IDENTITY, new byte[0]);
        for (Path bad : List.of(
                file("a.ply", ply.formatted(5_000_000_000L), new byte[24]),
                        file("b.ply", ply.formatted(3), new byte[30]),
                file("c.pcd", pcd.formatted("ascii"), new byte[0]),
                        file("d.pcd", pcd.formatted("binary_compressed"), sizes))) {
            Cli.forked(List.of("-Xmx256m"), Main.class, "points", frame, bad, "-o", folder.resolve("out.ply"))
                    .fails(1, bad + ": ");
            assertFalse(Files.exists(folder.resolve("out.ply")));
        }
    }
}
