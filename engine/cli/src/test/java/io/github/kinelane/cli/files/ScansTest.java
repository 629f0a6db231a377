package io.github.kinelane.cli.files;

import static io.github.kinelane.cli.Folder.IDENTITY;
import static io.github.kinelane.cli.Folder.QUARTER;
import static io.github.kinelane.cli.Folder.of;
import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Folder;
import io.github.kinelane.io.FrameTables;
import io.github.kinelane.io.PointClouds;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Point files as sensors and other tools write them. */
class ScansTest {
    private static final String TIMED = "FIELDS x y z %s|SIZE 4 4 4 4|TYPE F F F %s|POINTS 2|DATA ascii|";
    private static final String PLY =
            "ply|format ascii 1.0|element vertex 1|property float x|property float y|property float z|";

    private Folder in;

    @BeforeEach
    void prepare(@TempDir Path path) {
        in = new Folder(path)
                .with("same", IDENTITY)
                .with("turn", QUARTER)
                .with("line", "t,x,y,z,qw,qx,qy,qz|1600000000,0,0,0,1,0,0,0|1600000001,4,0,0,1,0,0,0");
    }

    private static String floats(String names) {
        return Arrays.stream(names.split(" "))
                .map(name -> "property float " + name + "|")
                .collect(Collectors.joining());
    }

    @Test
    void textCloudsComeInManyDialects() {
        in.with("c", "# columns: x y z|1 2 3 99").expect("points turn c", "x y z", of(-2, 1, 3));
        in.with("c", "2|0 1 0 -7|1 2 3 -7").expect("points turn c", "x y z", of(-2, 1, 3));
        in.with("c", "3|0 1 0|1 2 3").run("points turn c").fails(1, "counts 3 rows");
        in.with("c", "x_mm,y [cm],z [m]|1.#QNAN,-1.#IND,1.#QNAN|1000,200,3")
                .expect("points turn c", "x y z", of(-2, 1, 3));
        in.with("c", "x,y,z,az|1,2,3,63.4").expect("points turn c", "x", of(-2), "'az' is taken for part");
        in.with("c", "x,y,z,°C,site|1,2,3,21,forêt".replace('|', '\n').getBytes(Charset.forName("windows-1252")))
                .expect("points turn c", "x °C", of(-2, 21), "Windows-1252");
        assertTrue(in.run("points turn c").ok().endsWith("forêt\n"));
        in.with("c", TIMED.formatted("i", "F") + "1.#QNAN 0 0 0|1000 2 3 0")
                .expect("points turn c --column x~[mm]=x", "x y", of(-2, 1), "is read in metres");
    }

    @Test
    void timesAndPointsThatCannotBeTrustedAreWarnedOf() {
        in.with("c", TIMED.formatted("time", "F") + "1 0 0 1.6e9|2 0 0 1.6e9")
                .expect("deskew line c", "x", of(2), "128.0 s apart");
        String deskew = "deskew line c --column t=offset_time --time-unit ns --time-offset 1600000000";
        in.with("c", TIMED.formatted("offset_time", "U") + "5 0 0 0|0 0 0 250000000")
                .expect(deskew, "x", of(1), "exactly zero");
        in.expect(deskew + " --zero-is-hole", "x", of(0));
        in.with("c", "x,y,z,t|1,0,0,1600000000.123456789");
        assertTrue(in.run("points same c -o out.ply").err().contains("loses the last digits"));
    }

    @Test
    void viewpointsMoveAndOrientationsAreWarnedOf() throws IOException {
        in.with("c", PLY + floats("vp_x vp_y vp_z rot_0 rot_1 rot_2 rot_3") + "end_header|0 0 1 1 0 0 1 0 0 0")
                .expect("points turn c", "vp_x vp_y rot_0", of(0, 1, 1), "rot_0", "not turned");
        in.with(
                "c",
                PLY + "property double t|element camera 1|" + floats("view_px view_py view_pz x_axisx x_axisy x_axisz")
                        + "end_header|1 0 0 5|2 0 0 1 0 0");
        in.run("points turn c -o out.ply").ok();
        assertClose(
                of(0, 2, 0, 0, 1, 0),
                Arrays.stream(in.text("out.ply")
                                .lines()
                                .reduce((a, b) -> b)
                                .orElseThrow()
                                .split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                1e-7);
        assertTrue(in.run("deskew line c --outside drop -o out.ply").err().contains("dropped 1 points"));
        in.with("c", PLY + "element face 9000|property list uchar int v|end_header|1 2 3|3 0")
                .expect("points turn c", "x", of(-2), "'face' are left out");
    }

    @Test
    void coloursAndFloatsAreWrittenAsEachFormatsToolsNeedOnRequest() throws IOException {
        in.with("c", "x,y,z,red,green,blue|1,2,3,1,2,3");
        String warnings = in.run("points same c -o out.pcd").err();
        assertTrue(warnings.contains("--floats") && warnings.contains("--native-colours"), warnings);
        assertEquals(
                "",
                in.run("points same c -o out.pcd --floats --native-colours --encoding ascii")
                        .err());
        assertTrue(in.text("out.pcd").contains("FIELDS x y z rgb\nSIZE 4 4 4 4\n")
                && in.text("out.pcd").endsWith(" 66051\n"));
        in.run("points same out.pcd -o out.ply --native-colours").ok();
        assertEquals(
                "x,y,z,red,green,blue\n1.0,2.0,3.0,1,2,3\n",
                in.run("points same out.ply").ok());
    }

    private static byte[] kitti(float... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return bytes.array();
    }

    @Test
    void kittiScansGoInAndOut() throws IOException {
        in.with("shift", "x,y,z,qw,qx,qy,qz|1,0,0,1,0,0,0")
                .with("a.bin", kitti(1, 2, 3, 0.25f))
                .run("points shift a.bin -o b.bin")
                .ok();
        assertArrayEquals(kitti(2, 2, 3, 0.25f), Files.readAllBytes(in.file("b.bin")));
        assertTrue(in.with("c", "ring,x,y,z|7,1,2,3")
                .run("points same c -o b.bin")
                .err()
                .contains("no place for 'ring'"));
        assertArrayEquals(kitti(1, 2, 3, 0), Files.readAllBytes(in.file("b.bin")));
        in.with("a.bin", kitti(1, 2, 3, 4, 5)).run("points same a.bin").fails(1, "20 bytes", "no whole number");
    }

    @Test
    void aFolderOfScansBecomesOneMap() throws IOException {
        in.with("scans/10.bin", kitti(0, 0, 1, 0.5f))
                .with("scans/9.bin", kitti(1, 0, 0, 0.25f, 0, 1, 0, 1))
                .with("scans/notes.txt", "none");
        assertEquals(
                "x,y,z,intensity\n1.0,0.0,0.0,0.25\n0.0,1.0,0.0,1.0\n4.0,0.0,1.0,0.5\n",
                in.run("map line scans").ok());
        in.with("when", "1600000000.25|1600000000.5")
                .run("map line scans --scan-times when --mount turn -o map.las")
                .ok();
        assertClose(of(1, 1, 0), in.run("points same map.las").table().numbers(0, "x y z"), 1e-9);
        in.expect("points same map.las", "x z intensity", of(2, 1, 32768));
        in.run("map same scans").fails(1, "2 scans", "1 poses");
        PointClouds.on(ENGINE)
                .merge(
                        List.of(in.file("scans/9.bin"), in.file("scans/10.bin")),
                        FrameTables.read(in.file("line")),
                        in.file("map.pcd"));
        in.expect("points same map.pcd", "x z", of(4, 1));
        in.with("scans/11.csv", "x,y,z|1,2,3")
                .with("three", IDENTITY + "0,0,0,1,0,0,0|".repeat(2))
                .run("map three scans")
                .fails(1, "11.csv", "other fields");
    }

    /** Binary to binary goes the short way, and by way of text the general one. */
    @Test
    void recordsPatchedInPlaceAreThoseOfTheGeneralWay() throws IOException {
        int count = 90_000;
        Random random = new Random(3);
        StringBuilder text = new StringBuilder(
                "VERSION 0.7|FIELDS t x y z normal_x normal_y normal_z|SIZE 8 4 4 4 4 4 4|TYPE F F F F F F F|WIDTH "
                        + count + "|HEIGHT 1|POINTS " + count + "|DATA ascii|");
        for (int k = 0; k < count; k++) {
            String point = k % 1000 == 7
                    ? "0 0 0"
                    : k % 1000 == 8
                            ? "nan 1 2"
                            : k == 50_000 ? "9000 0 1" : random.nextInt(99) + " 1.5 " + random.nextInt(99);
            text.append(k == 70_000 ? "5" : Double.toString(0.5 * k / count))
                    .append(' ')
                    .append(point)
                    .append(k % 777 == 0 ? " nan nan nan|" : " 0 1 0|");
        }
        in.with("a.pcd", text.toString())
                .run("points same a.pcd -o b.pcd --encoding binary")
                .ok();
        in.run("points same a.pcd -o a.pcd").ok();
        for (String command : List.of(
                "points turn",
                "points turn --to-local --zero-is-hole",
                "deskew line --time-offset 1600000000 --mount turn --outside drop")) {
            Cli general = in.run(command + " a.pcd -o general.pcd --encoding binary");
            Cli patched = in.run(command + " b.pcd -o patched.pcd");
            assertEquals(general.ok() + general.err().replace("a.pcd", "b.pcd"), patched.ok() + patched.err());
            assertArrayEquals(
                    Files.readAllBytes(in.file("general.pcd")), Files.readAllBytes(in.file("patched.pcd")), command);
        }
        in.run("deskew line b.pcd --time-offset 1600000000 -o late.pcd").fails(1, "point 70000");
        in.with("b.pcd", Arrays.copyOf(Files.readAllBytes(in.file("b.pcd")), 2_000_000))
                .run("points same b.pcd -o cut.pcd")
                .fails(1, "b.pcd");
    }
}
