package io.github.kinelane.cli.files;

import static io.github.kinelane.cli.Folder.of;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.reference;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Frame;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.cli.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MjcfTest {
    private Folder in;

    @BeforeEach
    void begin(@TempDir Path folder) {
        in = new Folder(folder).with("none", "t|0");
    }

    private static String model(String settings, String bodies) {
        return "<mujoco>" + settings + "|<worldbody>|" + bodies + "</worldbody></mujoco>";
    }

    @ParameterizedTest
    @ValueSource(strings = {"go2", "odd", "panda", "robotiq", "shadow_hand", "ur5e"})
    void everyBodyAndSiteIsWhereMuJoCoPutsIt(String name) throws IOException {
        Csv expected = Csv.read(reference("mjcf/" + name + ".frames.csv"));
        Csv actual = Cli.run("fk", reference("mjcf/" + name + ".xml"), reference("mjcf/" + name + ".joints.csv"))
                .table();
        List<String> keys =
                actual.rows().stream().map(row -> row.get(0) + row.get(1)).toList();
        for (int row = 0; row < expected.rows().size(); row++) {
            String key = expected.text(row, "row") + expected.text(row, "link");
            int found = keys.indexOf(
                    expected.text(row, "kind").equals("site") && keys.contains(key + "_site") ? key + "_site" : key);
            assertClose(
                    new Frame().set(expected.numbers(row, "x y z qw qx qy qz")),
                    new Frame().set(actual.numbers(found, "x y z qw qx qy qz")),
                    1e-12);
        }
    }

    /** Each turns x to y, and y to z. */
    @ParameterizedTest
    @CsvSource({
        "'', quat=\"1 1 1 1\"",
        "'', axisangle=\"1 1 1 120\"",
        "'', xyaxes=\"0 2 0 0 1 1\"",
        "'', euler=\"90 90 0\"",
        "<compiler eulerseq=\"XYZ\"/>, euler=\"90 0 90\"",
        "<compiler angle=\"degree\" eulerseq=\"zyx\"/><compiler angle=\"radian\"/>, euler=\"1.5707963267949 0 1.5707963267949\""
    })
    void everyWayToGiveAnOrientation(String settings, String orientation) {
        in.with("m", model(settings, "<frame " + orientation + "><site name=\"s\" pos=\"1 2 3\"/></frame>"))
                .expect("fk m none --link s", "x y z", of(3, 1, 2));
    }

    @Test
    void anInnerClassDropsTheOrientationOfTheOneAroundIt() {
        in.with(
                        "m",
                        model(
                                "<default><site euler=\"10 20 30\"/><default class=\"a\"><site zaxis=\"0 0 -1\"/></default></default>",
                                "<site name=\"s\" class=\"a\"/>"))
                .expect("fk m none --link s", "qw qx qy qz", of(0, 1, 0, 0));
    }

    @Test
    void jointsHaveClassesPivotsReferencesAndEqualities() {
        in.with("m", model("""
                <default><joint range="-90 90"/><default class="a"><joint ref="90"/><default class="b"><joint type="slide" ref="1" range="0 9"/></default></default></default>
                <equality><joint joint1="echo" joint2="out" polycoef="0.5 2"/><joint joint1="held" polycoef="3"/></equality>""", """
                <body childclass="a"><joint name="turn" pos="1 0 0"/><joint name="out" class="b" axis="1 0 0"/>
                <body name="tip"><joint name="echo" class="b"/><joint name="held" class="b"/></body></body>"""));
        in.with("q", "turn,out|0,3").expect("fk m q --link tip", "x y z", of(1, -1, 7.5));
        assertTrue(in.run("info m")
                .ok()
                .contains("body1_after_turn <- turn: revolute, axis 0 0 1, limits -1.5708 to 1.5708"));
    }

    @Test
    void aFreeBodyStaysWhereTheFilePutsItUnlessItIsGivenAPose() {
        in.with(
                "m",
                model(
                        "",
                        "<body name=\"b\" pos=\"0 0 2\" euler=\"0 0 90\"><freejoint name=\"root\"/><site name=\"s\" pos=\"1 0 0\"/></body>"));
        in.expect("fk m none --link s", "x y z", of(0, 1, 2), "no column");
        in.with("q", "root.x,root.y,root.z,root.qw,root.qx,root.qy,root.qz|5,0,0,1,0,0,0")
                .expect("fk m q --link s", "x y z", of(6, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "'', <replicate count=\"2\"/>, m:3: <replicate> is not read",
        "'', <attach model=\"x\"/>, <attach> is not read",
        "'', <composite/>, <composite> is not read",
        "'', <bdoy/>, <bdoy> is not understood",
        "'', <body psO=\"1 2 3\"/>, psO",
        "'', <body mocap=\"true\"/>, mocap",
        "'', <site name=\"b\"/>, its link is 'b_site'",
        "<equality><connect name=\"c\"/></equality>, '', <connect> 'c' closes a loop",
        "<equality><joint joint1=\"j\" joint2=\"k\" polycoef=\"0 1 1 0 0\"/></equality>, '', is curved"
    })
    void whateverElseMovesABodyIsReportedByName(String settings, String bodies, String warning) {
        in.with(
                        "m",
                        model(
                                settings,
                                bodies
                                        + "<body name=\"b\" pos=\"0 0 1\"><joint name=\"j\"/><joint name=\"k\"/></body>"))
                .with("q", "j,k|0,0")
                .expect("fk m q --link b", "z", of(1), warning);
    }

    @Test
    void includesAreFollowedWithinLimits() {
        in.with("m", model("", "<include file=\"parts/a.xml\"/>"))
                .with("parts/a.xml", "<mujoco><body pos=\"1 0 0\"><include file=\"b.xml\"/></body></mujoco>");
        in.run("info m").fails(1, "a.xml:1: the included file 'b.xml' is not there");
        in.with("parts/b.xml", "<mujocoinclude><site name=\"s\" pos=\"1 0 0\"/></mujocoinclude>")
                .expect("fk m none --link s", "x", of(2));
        in.with("parts/b.xml", "<mujoco>|<site name=\"s\" pos=\"1 0\"/></mujoco>")
                .run("info m")
                .fails(1, "b.xml:2: 'pos' of <site> 's' needs 3 numbers");
        in.with("parts/b.xml", "<mujoco><include file=\"m\"/></mujoco>")
                .run("info m")
                .fails(1, "loop");
        for (int level = 0; level < 12; level++) {
            in.with(
                    "level" + level,
                    "<mujoco>" + ("<include file=\"level" + (level + 1) + "\"/>").repeat(level < 11 ? 9 : 0)
                            + "</mujoco>");
        }
        in.run("info level0").fails(1, "limits of 1000 files");
    }
}
