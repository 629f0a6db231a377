package io.github.kinelane.cli.files;

import static io.github.kinelane.cli.Folder.IDENTITY;
import static io.github.kinelane.cli.Folder.QUARTER;
import static io.github.kinelane.cli.Folder.of;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.contents;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.JointPool;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Folder;
import io.github.kinelane.cli.Main;
import io.github.kinelane.io.JointTables;
import io.github.kinelane.io.ReadOptions;
import io.github.kinelane.io.Robots;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables and robots as other tools write them. What could change a result is understood, warned of, or refused. */
class LogsTest {
    private static final double HALF = Math.sqrt(0.5);
    private static final String ARM = """
            <robot name="r"><link name="a"/><link name="b"/><link name="c"/>
            <joint name="hip" type="revolute"><parent link="a"/><child link="b"/><axis xyz="0 0 1"/><limit lower="-3" upper="3"/></joint>
            <joint name="knee" type="revolute"><parent link="b"/><child link="c"/><origin xyz="2 0 0"/><axis xyz="0 0 1"/></joint></robot>""";

    private Folder in;

    @BeforeEach
    void prepare(@TempDir Path path) {
        in = new Folder(path)
                .with("arm", ARM)
                .with("mid", "t|1600000000.25")
                .with("same", IDENTITY)
                .with("turn", QUARTER);
    }

    private static double[] knee(double hip, double knee) {
        return of(2 * Math.cos(hip), 2 * Math.sin(hip), Math.sin((hip + knee) / 2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "hip (deg.),knee [mrad]|45,250 > ''",
                "hip_deg;knee_rad|45;0,25 > ''",
                "hip,knee (rad)|45,0.25 > --degrees",
                "hip.pos,knee.pos|0.785398163397,0.25 > ''",
                "%time,field.name0,field.name1,field.position0,field.position1|17,knee,hip,0.25,0.785398163397 > ''",
                "stamp q_0 q_1|1.0 45 0.25 > --column hip~[deg]=q_0 --column knee~[rad]=q_1",
                "0.25,0.785398163397 > --column hip=column2 --column knee=column1"
            })
    void jointTablesComeInManyDialects(String table, String flags) {
        in.with("q", table).expect(("fk arm q " + flags).strip(), "x y qz", knee(Math.PI / 4, 0.25));
    }

    @Test
    void whatIsOddInAJointTableIsSaid() throws IOException {
        in.with("q", "__time,/js/hip/position,/js/hip/velocity,/js/knee/position|1,0.5,0,0.25|1.001,,,")
                .expect("fk arm q", "x y qz", knee(0.5, 0.25), "q:3:", "passed over");
        in.with("q", "hip,knee|60,0").expect("fk arm q", "x y qz", knee(60, 0), "q:2:", "looks like degrees");
        in.with("q", "hip [furlong],knee|1,0").run("fk arm q").fails(1, "'furlong' is not known");
        in.with("q", "hip [mm],knee|1,0").run("fk arm q").fails(1, "does not fit");
        in.with("q", "q0,knee|1,0").run("fk arm q").fails(1, "--column hip=NAME");
        in.with("q", "%time,field.name0,field.position0|1,hip,0|2,knee,0")
                .expect("fk arm q", "row", of(0), "only some of the joints");
        in.with(
                        "slides",
                        ARM.replace("revolute", "prismatic")
                                .replace("hip", "s[0]")
                                .replace("knee", "s[1]"))
                .with("q", "s[0]|0.5")
                .expect("fk slides q", "x z", of(2, 0.5), "stay at zero: s[1]");
        in.with("suffixed", ARM.replace("knee", "hip_deg"))
                .with("q", "hip_deg|0.25")
                .expect("fk suffixed q", "x y qz", knee(0, 0.25), "stay at zero: hip");

        in.with("target", "x,y,z,roll,pitch,yaw|0,2,0,0,0,120").expect("ik arm target --degrees", "row", of(0));
        assertTrue(in.run("ik arm target --degrees")
                .ok()
                .matches("(?s)row,status,hip \\[deg],knee \\[deg]\n0,ok,(90\\.0000|89\\.9999).*"));
        JointPool read = JointTables.read(
                Robots.read(in.file("arm")),
                in.with("q", "a,knee|90,0|0,180").file("q"),
                ReadOptions.DEFAULT.withDegrees().withColumn("hip", "a"));
        assertClose(of(Math.PI / 2, 0, 0, Math.PI), contents(read), 1e-15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "x [mm],y_cm,z (m),roll,pitch,yaw_deg|1000,200,3,0,0,90 > ''",
                "px,py,pz,q_x,q_y,q_z,q_w|1,2,3,0,0,0.70710678119,0.70710678119 > ''",
                "x,y,z,rx,ry,rz|1,2,3,0,0,1.57079632679 > --rotation rotvec",
                "east,x,z,qw,qx,qy,qz|1,2,3,0.70710678119,0,0,0.70710678119 > --column x=east --column y=x",
                "0 -1 0 1|1 0 0 2|0 0 1 3|0 0 0 1 > ''",
                "7 0 -1 0 1 1 0 0 2 0 0 1 3 0 0 0 1 > ''",
                "7 0 -1 0 1 1 0 0 2 0 0 1 3 > ''",
                "0,-1,0,1,1,0,0,2,0,0,1,3,0,0,0,1 > ''"
            })
    void posesComeInManyDialects(String table, String flags) {
        in.with("p", table).expect(("invert p " + flags).strip(), "x y z qw qz", of(-2, 1, -3, HALF, -HALF));
    }

    @Test
    void anglesHaveUrdfsMeaningAndAmbiguousOnesAreRefused() {
        // Roll and then yaw about the fixed axes take y to z.
        in.with("p", "x,y,z,rx (deg),ry (deg),rz (deg)|0,0,0,90,0,90")
                .with("point", "x,y,z|0,1,0")
                .expect("points p point --rotation rpy", "x y z", of(0, 0, 1));
        in.run("invert p").fails(1, "--rotation rotvec");
        in.with("p", "1 0 0 0|0 1 0 0|0 0 1 0|5 6 7 1").run("invert p").fails(1, "transposed");
        in.with("p", "1 2 3 1 0 0 0 0.1 0.2 0.3 0 0 1").run("invert p").fails(1, "quaternion's order");
        in.with("p", "x,y,z,q0,q1,q2,q3|0,0,0,1,0,0,0").run("invert p").fails(1, "--column qw=NAME");
    }

    private static String ros(String pose, String position, String rotation) {
        return Stream.concat(
                        Stream.of("x", "y", "z").map(axis -> position + "." + axis),
                        Stream.of("x", "y", "z", "w").map(axis -> rotation + "." + axis))
                .map(name -> pose + name)
                .collect(Collectors.joining(","));
    }

    @Test
    void trajectoriesAreTimedAsTheirToolsTimeThem() {
        String rows = "|9,1600000000000000000,0,0,0,0,0,0,1|10,1600000001000000000,4,0,0,0,0,0,1";
        for (String table : List.of(
                "%time,field.header.stamp," + ros("field.pose.", "position", "orientation") + rows,
                "%time,field.transforms0.header.stamp," + ros("field.transforms0.transform.", "translation", "rotation")
                        + rows,
                "seq,time_ns,x,y,z,qx,qy,qz,qw" + rows,
                "time,x,y,z,qw,qx,qy,qz|2020-09-13T12:26:40Z,0,0,0,1,0,0,0|2020-09-13 14:26:41+0200,4,0,0,1,0,0,0")) {
            in.with("path", table).expect("resample path --at mid", "x", of(1));
        }
        in.with("path", "time,x,y,z,qw,qx,qy,qz|2020-09-13T12:26:40,0,0,0,1,0,0,0")
                .run("resample path --at mid")
                .fails(1, "path:2:", "no time zone");
        in.with("path", "1600000000000000000.000 0 0 0 0 0 0 1|1600000001000000000.000 4 0 0 0 0 0 1")
                .expect("resample path --format tum --at mid", "x", of(1), "read as nanoseconds");
        in.with("path", "1600000000000 0 0 0 0 0 0 1|1600000001000 4 0 0 0 0 0 1")
                .expect(
                        "resample path --at mid --column t~[ms]=column1 --column x=column2 --column y=column3 --column z=column4 --column qx=column5 --column qy=column6 --column qz=column7 --column qw=column8",
                        "x",
                        of(1));
    }

    @Test
    void odometrysVelocityIsInTheChildsFrame() {
        in.with(
                        "odom",
                        "%time," + ros("field.pose.pose.", "position", "orientation") + ","
                                + Stream.of("linear", "angular")
                                        .flatMap(kind -> Stream.of("x", "y", "z")
                                                .map(axis -> "field.twist.twist." + kind + "." + axis))
                                        .collect(Collectors.joining(","))
                                + "|5,0,0,0,0,0,0.70710678119,0.70710678119,3,0,0,0,0,0.5")
                .expect("compose odom same", "vx vy wz", of(0, 3, 0.5));
    }

    @Test
    void aQuoteNeverSwallowsRows() {
        in.with(
                "p",
                "# timestamp tx ty tz qx qy qz qw|1 0 0 0 0 0 0 1|# the \"long hall|2 1 0 0 0 0 0 1|3 2 0 0 0 0 0 1");
        assertEquals(List.of("1", "2", "3"), in.run("invert p").table().column("t"));
        in.with("c", "x,y,z,note|1,0,0,\"ajar|2,0,0,closed")
                .run("points same c")
                .fails(1, "c:2:", "quote");
        in.with("c", "x,y,z,note|1,0,0,\"ajar|2,0,0,pipe 5\"|3,0,0,")
                .run("points same c")
                .fails(1, "c:2:", "quote");
    }

    @Test
    void dhTablesAreReadAsManualsAndTheToolboxWriteThem() {
        in.with("zero", "j|0")
                .with(
                        "dh",
                        "joint,type,a,alpha,d,theta,offset,qmin,qmax,mass|j,revolute,1,0,0,0,1.5707963267948966,-1,1,3")
                .expect("fk dh zero", "x y", of(0, 1), "'mass' is not understood");
        assertTrue(in.run("info dh").ok().contains("limits -1 to 1"));
        in.with(
                        "dh",
                        "joint,type,a [mm],alpha,d [mm],theta (deg),lower (deg),upper (deg)|j,revolute,300,pi/2,200,90,-45,45|tool,fixed,0,0,70,0,,")
                .expect("fk dh zero", "x y z", of(0.07, 0.3, 0.2));
        assertTrue(in.run("info dh").ok().contains("limits -0.785398 to 0.785398"));
        in.with("zero", "joint1|0")
                .with("dh", "a,alpha,d,theta|1,-90,0,0")
                .expect("fk dh zero", "x", of(1), "looks like degrees");
        in.with("dh", "type,a,alpha,d,theta,upper_deg|prismatic,1,0,0,0,0.5")
                .run("info dh")
                .fails(1, "dh:2:", "does not fit");
    }

    @Test
    void urdfIsReadAsItsLaterVersionsAndOtherToolsWriteIt() {
        String turned = ARM.replace("<origin xyz=\"2 0 0\"", "<origin quat_xyzw=\"0 0 1 1\"");
        in.with("zero", "hip,knee|0,0").with("r", turned).expect("fk r zero", "qw qz", of(HALF, HALF));
        in.with("r", turned.replace("<origin", "<origin rpy=\"0 0 0\""))
                .run("info r")
                .fails(1, "not both");
        in.with("r", turned.replace("quat_xyzw", "quat"))
                .expect("fk r zero", "qz", of(0), "'quat' of <origin> is not understood");
        in.with("r", ARM.replace("<link name=\"a\"/>", "").replace("\"a\"", "\"world\""))
                .expect("fk r zero", "x", of(2));
        Cli oneSided = in.with("r", ARM.replace("lower=\"-3\" upper=\"3\"", "lower=\"0.5\""))
                .run("info r");
        assertTrue(oneSided.ok().contains("limits 0.5 to Infinity")
                && oneSided.err().contains("no upper limit"));
        in.with("r", "<sdf/>").run("info r").fails(1, "SDF", "convert");
        in.with("r", "<robot><xacro:arm/></robot>").run("info r").fails(1, "xacro robot.xacro");
    }

    @Test
    void outputGoesWhereAShellWouldPutIt() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/fd")));
        String result = in.run("invert turn").ok();
        for (String name : List.of("/dev/stdout", "/dev/fd/1")) {
            ProcessBuilder jvm =
                    Cli.jvm(List.of(), Main.class, in.with("log", "earlier|").words("invert turn -o " + name));
            assertEquals(
                    0,
                    jvm.redirectOutput(ProcessBuilder.Redirect.appendTo(
                                    in.file("log").toFile()))
                            .start()
                            .waitFor());
            assertEquals("earlier\n" + result, in.text("log"));
        }
        Files.createSymbolicLink(in.file("dangling"), in.file("later"));
        Files.createLink(in.file("hard"), in.file("log"));
        in.run("invert turn -o dangling").ok();
        in.run("invert turn -o hard").ok();
        assertEquals(
                List.of(result, result, true),
                List.of(in.text("later"), in.text("log"), Files.isSymbolicLink(in.file("dangling"))));
        in.run("invert turn -o log/below").fails(1, "cannot write");
        in.run("invert turn -o out.ply").fails(1, "cannot be written as .ply");
        in.run("points turn same -o out.e57").fails(1, "cannot be written as .e57");
    }

    @Test
    @EnabledIfSystemProperty(named = "kinelane.thorough", matches = "true")
    void theStatedLimitsHoldInASmallHeap() throws Exception {
        String cells = IntStream.range(0, 30_000).mapToObj(k -> ",c" + k).collect(Collectors.joining());
        in.with("wide", "x,y,z,qw,qx,qy,qz" + cells + ("|1,0,0,1,0,0,0" + cells).repeat(150));
        try (BufferedWriter out = Files.newBufferedWriter(in.file("long"))) {
            out.write("x,y,z,qw,qx,qy,qz,note\n");
            for (int row = 0; row < 3000; row++) {
                out.write(row + ",0,0,1,0,0,0," + "n".repeat(100_000) + "\n");
            }
        }
        in.with("narrow", "x,y,z,qw,qx,qy,qz" + "|0,0,0,1,0,0,0".repeat(3000));
        for (String command : List.of("invert wide", "compose narrow long", "points narrow long")) {
            Cli.forked(List.of("-Xmx256m"), Main.class, in.words(command + " -o out"))
                    .ok();
            try (Stream<String> lines = Files.lines(in.file("out"))) {
                assertEquals(command.endsWith("wide") ? 151 : 3001, lines.count());
            }
        }
    }
}
