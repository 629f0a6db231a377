package io.github.kinelane.cli.files;

import static io.github.kinelane.cli.Folder.of;
import static io.github.kinelane.testing.Fixtures.reference;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Joint;
import io.github.kinelane.JointPool;
import io.github.kinelane.Robot;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.cli.Folder;
import io.github.kinelane.io.JointTables;
import io.github.kinelane.io.ReadOptions;
import io.github.kinelane.io.Robots;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffortsTest {
    private static final String INERTIA = "<inertia ixx='1' iyy='2' izz='2.5' ixy='0' ixz='0' iyz='0'/>";

    private Folder in;

    @BeforeEach
    void begin(@TempDir Path folder) {
        in = new Folder(folder).with("spin", "j,j.vel,j.acc|0,0,1");
    }

    @ParameterizedTest
    @CsvSource({
        "ur5, robots/ur5.urdf",
        "panda, robots/panda.urdf",
        "solo12, robots/solo12.urdf",
        "baxter, robots/baxter.urdf",
        "ur5e, mjcf/ur5e.xml",
        "go2, mjcf/go2.xml",
        "shapes, dynamics/shapes.xml"
    })
    void theEffortsArePinocchiosAndMuJoCos(String name, String model) throws IOException {
        Csv.read(reference("dynamics/" + name + ".efforts.csv"))
                .assertMatches(
                        Cli.run("efforts", reference(model), reference("dynamics/" + name + ".joints.csv"))
                                .table(),
                        1e-10);
    }

    private Folder urdf(String link) {
        return in.with(
                "r",
                "<robot name='r'><link name='a'/>|<link name='b'>" + link
                        + "</link>|<joint name='j' type='revolute'><parent link='a'/><child link='b'/>"
                        + "<axis xyz='0 0 1'/><limit effort='7'/><dynamics damping='0.5'/></joint></robot>");
    }

    private Folder mjcf(String settings, String body) {
        return in.with(
                "r",
                "<mujoco>" + settings + "<worldbody><geom type='mesh' mesh='floor'/>|<body name='b'><joint name='j'/>"
                        + body + "</body></worldbody></mujoco>");
    }

    @Test
    void anOriginTurnsAndMovesTheInertiaAndGravityCanBeGiven() {
        urdf("<inertial><origin xyz='2 0 0' rpy='1.5707963267949 0 0'/><mass value='3'/>" + INERTIA + "</inertial>");

        in.expect("efforts r spin", "j.effort", of(2 + 3 * 4));
        in.expect("efforts r spin --gravity 0,-10,0", "j.effort", of(14 + 60));
        in.with("still", "t,j|7,90")
                .expect(
                        "efforts r still --degrees --gravity -1,0,0",
                        "j.effort t",
                        of(-6, 7),
                        "only hold the robot still");
        assertEquals(2, in.run("efforts r spin --gravity 9.81").status());
    }

    /** Each moment about z is the textbook's. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "; <geom size='2' mass='5'/>; 8",
                "; <geom size='2' mass='3' shellinertia='true'/>; 8",
                "; <geom type='box' size='1 2 3' density='0.125'/>; 10",
                "; <geom type='ellipsoid' size='1 2 3' mass='1' pos='1 0 0'/>; 2",
                "; <geom type='cylinder' size='2' fromto='-3 0 0 3 0 0' mass='1'/>; 4",
                "<default><geom type='box' size='1 2 3' mass='3'/></default>; <geom size='4'/>; 20",
                "<default><joint armature='2'/></default>; <inertial pos='0 0 0' mass='1' diaginertia='1 1 1'/><geom type='mesh' mesh='m'/>; 3",
                "; <body pos='0 3 0'><inertial pos='0 0 0' mass='1' diaginertia='0 0 0'/></body><geom mesh='m' type='mesh' density='0'/>; 9",
                "<compiler inertiafromgeom='true' settotalmass='10'/>; <inertial pos='0 0 0' mass='1' diaginertia='1 1 1'/><geom size='1'/>; 4",
                "<compiler inertiagrouprange='0 1' boundinertia='0.5' boundmass='1'/>; <geom size='9' group='2'/>; 0.5",
                "<compiler balanceinertia='true'/>; <inertial pos='0 0 0' mass='1' diaginertia='1 1 7'/>; 3"
            })
    void aBodyHasTheMassThatMuJoCoGivesIt(String settings, String body, double moment) {
        mjcf(settings == null ? "" : settings, body).expect("efforts r spin", "j.effort", of(moment));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "false; <geom type='mesh' mesh='m'/>; would need its mesh",
                "false; <geom type='capsule' mesh='m'/>; would need its mesh",
                "false; <geom size='x'/>; not a number",
                "true; <inertial><mass value='${m}'/></inertial>; xacro",
                "true; <inertial><mass value='1'/></inertial>; no <inertia>",
                "true; <intertial/>; in the place of an <inertial>"
            })
    void aFaultInAMassStopsOnlyTheDynamics(boolean isUrdf, String link, String cause) {
        (isUrdf ? urdf(link) : mjcf("", link)).expect("fk r spin --link b", "dwz", of(1));

        Cli run = in.run("efforts r spin");
        assertEquals(1, run.status());
        assertTrue(
                run.err().contains("link 'b'")
                        && run.err().contains("r:2:")
                        && run.err().contains(cause),
                run.err());
        assertEquals("", run.out());
    }

    @Test
    void anImpossibleInertiaIsUsedWithAWarning() {
        urdf("<inertial><mass value='3'/>" + INERTIA.replace("2.5", "9") + "</inertial>");

        in.expect("fk r spin --link b", "dwz", of(1));
        in.expect("efforts r spin", "j.effort", of(9), "no real body", "'b'");
    }

    @Test
    void aTableOfJointsBringsItsFloatingBaseAlong() throws IOException {
        Robot robot = Robots.read(urdf("").file("r")).withFloatingBase("base");
        JointPool states =
                JointTables.read(robot, in.with("log", "j,base.x|1,2|3,4").file("log"), ReadOptions.DEFAULT);

        assertArrayEquals(
                of(3, 4), of(states.getPosition(1, 0), states.frames("base").get(1, new double[7])[0]));
    }

    @Test
    void aRobotWithNoMassesIsRefused() {
        assertTrue(urdf("").run("efforts r spin").err().contains("no link has a mass"));
    }

    @Test
    void jointsHaveTheirDampingAndEffortLimits() throws IOException {
        Joint ofUrdf = Robots.read(urdf("").file("r")).joint("j");
        Joint ofMjcf = Robots.read(mjcf(
                                "<default><joint damping='2'/><motor ctrlrange='-3 3'/></default><actuator><motor joint='j' gear='10'/></actuator>",
                                "")
                        .file("r"))
                .joint("j");

        assertArrayEquals(
                of(0.5, 7, 2, 30), of(ofUrdf.damping(), ofUrdf.effortLimit(), ofMjcf.damping(), ofMjcf.effortLimit()));
    }
}
