package io.github.kinelane.tests;

import static io.github.kinelane.cli.Folder.of;
import static io.github.kinelane.tests.Tape.at;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each input has its own topic and columns, and frames are joined by their names. */
class InputOptionsTest {
    private Tape tape;

    @BeforeEach
    void begin(@TempDir Path folder) throws IOException {
        tape = new Tape(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--at r --topic /odom", "--at r#/odom", "--at r --topic /odom --base map"})
    void theTopicOfTheTimesIsNotTheTree(String times) throws IOException {
        tape.drive();
        tape.driveByOdometry("/odom", "base");
        tape.fix("odom", "map", at(10, 5));
        tape.close();
        assertEquals(10, tape.column("lookup r --frame base " + times, "x")[0]);
        assertEquals(0, tape.column("lookup r#/odom --frame base --base odom", "x")[0]);
    }

    private void twoPaths() throws IOException {
        for (int k = 0; k <= 2; k++) {
            tape.pose("/truth", k, at(k, 0));
            tape.pose("/slam", 0.5 + k / 2.0, at(7, 1));
        }
        tape.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r --topic /truth --at r --topic /slam",
                "--at r --topic /slam r --topic /truth",
                "r#/truth --at r#slam",
                "r --at r#/slam --topic /truth"
            })
    void topicsGoToTheInputsInOrder(String inputs) throws IOException {
        twoPaths();
        assertArrayEquals(of(0.5, 1, 1.5), tape.column("resample " + inputs, "x"), 1e-12);
    }

    @Test
    void oneTopicServesTwoInputsAndAnOwnTopicMustFit() throws IOException {
        twoPaths();
        assertArrayEquals(of(0, 0, 0), tape.column("relative r r --topic /truth", "x"));
        assertArrayEquals(of(7, 6, 5), tape.column("relative r r --topic /slam --topic /truth", "x", "row by row"));
        assertEquals(-7, tape.column("invert " + tape.advice("invert r", "alone as (\\S+)"), "x")[0]);
        tape.run("invert r#/truht").fails(1, "has no topic '/truht'", "'/truth'");
    }

    @Test
    void columnsAndRowsAreChosenForOneInputAndANameMayHoldTheSign() throws IOException {
        tape.close();
        String table = "x,y,z,qw,qx,qy,qz,east,who|1,0,0,1,0,0,0,20,a|2,0,0,1,0,0,0,30,b";
        Path file = tape.in.with("run#2.csv", table).with("run", "not this").file("run#2.csv");
        assertArrayEquals(of(21, 32), tape.column("compose " + file + "#x=east " + file, "x"));
        assertArrayEquals(of(3, 4), tape.column("compose " + file + " " + file + "#who==b", "x"));
        tape.column("invert " + file + "#x=west", "x", "#x=west did nothing");
        tape.column("invert " + file + " --start 1", "x", "--start did nothing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"base", "link"})
    void odometryJoinsATreeThatLacksItsEdge(String child) throws IOException {
        tape.fix("lidar", "base", at(0, 3));
        tape.fix("link", "base", at(0, 1));
        tape.driveByOdometry("/odom", child);
        tape.timedScans("lidar");
        tape.close();
        for (String command : List.of("map r", "map r --base odom", "map r#/odom r#/points", "deskew r r")) {
            tape.assertOnWall(command);
            assertEquals(child.equals("base") ? 4 : 3, tape.column(command, "y")[0], 1e-6, command);
        }
    }

    @Test
    void rivalOdometryIsNamed() throws IOException {
        tape.fix("lidar", "base", at(0, 0));
        tape.driveByOdometry("/odom", "base");
        tape.driveByOdometry("/filtered", "base");
        tape.timedScans("lidar");
        tape.close();
        tape.assertOnWall("map r " + tape.advice("map r", "'/odom' each do; choose with (.*)"));
    }

    @Test
    void posesThatNameNoChildAreNamed() throws IOException {
        tape.fix("lidar", "base", at(0, 0));
        tape.pose("/pose", 0, at(0, 0));
        tape.pose("/pose", 2, at(4, 0));
        tape.timedScans("lidar");
        tape.close();
        tape.assertOnWall("map " + tape.advice("map r", "give (\\S+) as the first input") + " r --frame base");
    }

    @Test
    void pointsThatAreThereAlreadyAreNotMoved() throws IOException {
        tape.pose("/pose", 0, at(0, 0));
        tape.pose("/pose", 2, at(4, 0));
        tape.timedScans("odom");
        tape.close();
        tape.assertOnWall("map r r --topic /pose --topic /points", "are not moved");
        tape.in.with("one", "x,y,z,qw,qx,qy,qz,parent,child|1,0,0,1,0,0,0,odom,base");
        for (String command : List.of("deskew r r", "map r r --mount same", "points one r")) {
            tape.run(command).fails(1, "in 'odom' already");
        }
        assertEquals(9, tape.column("points one r --to-local", "x")[0]);
    }

    @Test
    void namesThatDoNotMeetAreReported() throws IOException {
        tape.driveByOdometry("/odom", "base");
        tape.timedScans("lidar");
        tape.close();
        tape.column("deskew r r", "x", "moved as if they were in 'base'; give their frame on that with --mount");
        tape.assertOnWall("deskew r r --mount same");
        tape.column("compose r r", "x", "its frames are in 'odom'");
    }
}
