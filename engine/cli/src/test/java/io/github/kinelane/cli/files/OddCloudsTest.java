package io.github.kinelane.cli.files;

import static io.github.kinelane.cli.Folder.of;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Folder;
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
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the first points or the first file must not decide, and what a header says beside its fields. */
class OddCloudsTest {
    private static final int MANY = 9000;

    private Folder in;

    @BeforeEach
    void open(@TempDir Path folder) {
        in = new Folder(folder).with("still", Folder.IDENTITY).with("two", Folder.IDENTITY + "0,0,0,1,0,0,0");
    }

    private static byte[] floats(int count, IntToDoubleFunction value) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, count).forEach(k -> bytes.putFloat((float) value.applyAsDouble(k)));
        return bytes.array();
    }

    private void patch(String name, Consumer<ByteBuffer> change) throws IOException {
        byte[] bytes = Files.readAllBytes(in.file(name));
        change.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        in.with(name, bytes);
    }

    @Test
    void laterPointsCountInTheOutputsEncoding() {
        in.with("c", "x,y,z,red,green,blue,intensity" + "|1,2,3,1,2,3,0".repeat(MANY) + "|1,2,3,300,2,3,0.5")
                .run("points still c -o c.las")
                .ok();
        in.expect("points still c.las", "red blue intensity", of(300, 3, 32768));
        in.run("points still c.las --native-colours --floats -o c.pcd").ok();
        assertEquals("0", in.run("points still c.pcd").table().text(0, "rgb"));
        in.with("c", "x,y,z,red,green,blue|1,2,3,1,0.25,0")
                .run("points still c -o c.las")
                .ok();
        in.expect("points still c.las", "red green blue", of(65535, 16384, 0));
    }

    @Test
    void laterScansCountToo() throws IOException {
        in.with("scans/keep", "").with("c", "x,y,z,gps_time|1.23456,2,3,9");
        in.run("points still c --scale 0.1 -o scans/0.las").ok();
        in.run("points still c --scale 0.00001 -o scans/1.las").ok();
        patch("scans/1.las", file -> file.put(6, (byte) 1));
        assertTrue(in.run("map two scans -o map.las").err().contains("adjusted standard GPS time"));
        in.expect("points still map.las", "x", of(1.23456));

        in.with("path", "t,x,y,z,qw,qx,qy,qz|1e9,0,0,0,1,0,0,0|1.1e9,0,0,0,1,0,0,0")
                .run("deskew path scans/0.las")
                .fails(1, "of the week", "adjusted");
    }

    @Test
    void aBinaryFileWithOtherFloatsIsSaid() {
        in.with("c.bin", floats(5 * 64, k -> k % 5 == 4 ? 30 : k % 5 * 7 + k / 500.0));
        assertTrue(in.run("points still c.bin").err().contains("5 floats a point"));
        in.expect("points still c.bin --fields x,y,z,intensity,ring", "ring", of(30));
        Random random = new Random(1);
        in.with("c.bin", floats(4 * 105, k -> k % 4 == 3 ? 0.5 : 20 * random.nextGaussian()))
                .expect("points still c.bin", "intensity", of(0.5));
    }

    @Test
    void pcdAndPlyKeepEachOthersViewpointAndUnit() throws IOException {
        in.with("turn", Folder.QUARTER)
                .with(
                        "c",
                        "# units: mm|FIELDS x y z|SIZE 4 4 4|TYPE F F F|VIEWPOINT 1 2 3 1 0 0 0|POINTS 1|DATA ascii|1000 0 0");
        assertTrue(in.run("points turn c -o c.ply").err().contains("it is in mm"));
        in.run("points still c.ply -o c.pcd").ok();
        double[] viewpoint = Arrays.stream(in.text("c.pcd")
                        .replaceAll("(?s).*VIEWPOINT ([^\n]*).*", "$1")
                        .split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertClose(of(-2, 1, 3, Math.sqrt(0.5), 0, 0, Math.sqrt(0.5)), viewpoint, 1e-12);
        Cli converted = in.run("points still c.pcd --column x~[mm]=x --column y~[mm]=y --column z~[mm]=z");
        assertClose(of(0, 1), converted.table().numbers(0, "x y"), 1e-9);
        assertFalse(converted.err().contains("it is in mm"));
        assertTrue(converted.err().contains("viewpoint is left out"));
    }

    /** With one record after the points, whose head claims so many bytes. */
    private void lasWithTail(String user, int id, String body, int claimed) throws IOException {
        in.with("c", "x,y,z|1,2,3|4,5,6").run("points still c -o c.las").ok();
        byte[] start = Files.readAllBytes(in.file("c.las"));
        ByteBuffer file = ByteBuffer.allocate(start.length + 60 + body.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(start);
        file.putLong(235, start.length).putInt(243, 1).put(start.length + 2, user.getBytes(StandardCharsets.US_ASCII));
        file.putChar(start.length + 18, (char) id)
                .putLong(start.length + 20, claimed)
                .put(start.length + 60, body.getBytes(StandardCharsets.US_ASCII));
        in.with("c.las", file.array());
    }

    @Test
    void theRecordsAfterThePointsAreCheckedAndUnderstood() throws IOException {
        String feet = "PROJCS[\"a\",GEOGCS[\"b\",UNIT[\"degree\",0.0174]],UNIT[\"foot\",0.3048]]";
        lasWithTail("LASF_Projection", 2112, feet, feet.length());
        in.expect("points still c.las", "x", of(4), "it is in feet");
        patch("c.las", file -> file.putLong(247, 1));
        in.expect("points still c.las", "x", of(1), "has more bytes");
        lasWithTail("mine", 1, "short", 50);
        in.run("points still c.las -o out.las").fails(1, "ends inside");
        lasWithTail("copc", 1000, "index", 5);
        in.run("points still c.las -o out.las").ok();
        assertFalse(in.text("out.las").contains("copc"));
    }

    @Test
    void longNamesStayApartAndTheFormatsOwnTimeComesFirst() {
        String stem = "a".repeat(35);
        in.with("c", "x,y,z,gps_time,time," + stem + "1," + stem + "2|0,0,1,1,2,3,4")
                .run("points still c -o c.las")
                .ok();
        in.with("path", "t,x,y,z,qw,qx,qy,qz|0,0,0,0,1,0,0,0|4,4,0,0,1,0,0,0")
                .expect(
                        "deskew path c.las",
                        "x " + "a".repeat(32) + " " + "a".repeat(30) + "_2",
                        of(1, 3, 4),
                        "--column t=time");
        in.expect("deskew path c.las --column t=time", "x", of(2));
    }

    /** Past the first block these take the short way, and text never does. */
    @ParameterizedTest
    @ValueSource(strings = {"out.ply --encoding big_endian", "out.pcd --floats", "out.bin"})
    void binaryLayoutsAreConvertedAsTextIs(String output) throws IOException {
        Random random = new Random(2);
        in.with("turn", Folder.QUARTER)
                .with(
                        "c",
                        "x,y,z,nx,ny,nz,red,intensity"
                                + IntStream.range(0, MANY)
                                        .mapToObj(k -> "|" + random.nextDouble() + "," + k % 7 + ",3,1,0,0," + k % 256
                                                + "," + random.nextDouble())
                                        .collect(Collectors.joining()));
        in.run("points still c -o binary.ply").ok();
        in.run("points still c --encoding ascii -o text.ply").ok();
        List<String> results = new ArrayList<>();
        for (String input : List.of("binary.ply", "text.ply")) {
            in.run("points turn " + input + " -o " + output + (output.contains("pcd") ? " --encoding binary" : ""))
                    .ok();
            results.add(in.run("points still " + output.split(" ")[0]).ok());
        }
        assertEquals(results.get(1), results.get(0));
    }

    @Test
    void aTablesDirectionsTurnAsACloudsDo() {
        in.with("quarter", "x,y,z,qw,qx,qy,qz|5,0,0,1,0,0,1")
                .with("c", "x,y,z,principal_curvature_x,principal_curvature_y,principal_curvature_z|0,0,0,1,0,0")
                .run("points quarter c -o turned.csv")
                .ok();
        in.expect(
                "points still turned.csv",
                "principal_curvature_x principal_curvature_y principal_curvature_z",
                of(0, 1, 0));
    }
}
