package io.github.kinelane.tests;

import static io.github.kinelane.cli.Folder.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Kinelane;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.examples.RosMessage;
import io.github.kinelane.io.FrameTables;
import io.github.kinelane.io.PointClouds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scans whose times or bytes are not what they seem. In a right map every point has x = 10. */
class ScanFaultsTest {
    private Tape tape;

    @BeforeEach
    void begin(@TempDir Path folder) throws IOException {
        tape = new Tape(folder);
        tape.drive();
    }

    private void scans(Tape.Field... fields) throws IOException {
        tape.scans("base", fields);
        tape.close();
    }

    @ParameterizedTest
    @CsvSource({"7, 10, a share of that time, 0.8", "6, 1e6, read as us, 8e-5"})
    void timesAreReadInTheUnitThatFitsTheSpacingOfScans(int type, double scale, String warning, double span)
            throws IOException {
        scans(new Tape.Field("time", type, (stamp, offset) -> offset * scale));
        tape.assertOnWall("map r", warning);
        double[] times = tape.column("map r " + tape.advice("map r", "use (--time-unit \\w+)"), "t");
        assertEquals(span, times[4] - times[0], 1e-6);
    }

    @Test
    void aScanThatOutlastsTheSpacingIsReported() throws IOException {
        scans(new Tape.Field("time", 7, (stamp, offset) -> -4 * offset));
        tape.column("map r", "x", "though scans are 0.1 s apart");
    }

    @ParameterizedTest
    @CsvSource({"8, 1700000000.5e9, even across scans", "7, 1700000000, too coarse", "7, 0, all the same"})
    void timesThatSayNothingGiveWayToTheStamps(int type, double value, String warning) throws IOException {
        scans(new Tape.Field("timestamp", type, (stamp, offset) -> value));
        double[] x = tape.column("map r", "x", warning);
        IntStream.range(0, 4).forEach(scan -> assertEquals(10, x[5 * scan], 1e-5));
    }

    @Test
    void wholeSecondsAndMicrosecondsAreAdded() throws IOException {
        scans(
                new Tape.Field("timestamp_s", 5, (stamp, offset) -> 1_700_000_000),
                new Tape.Field("timestamp_us", 5, (stamp, offset) -> 1e6 * (stamp + offset)));
        tape.assertOnWall("map r");
    }

    @Test
    void aWrongByteOrderAndAFieldPastTheEndAreReported() throws IOException {
        tape.scans(
                "base",
                true,
                8,
                new Tape.Field("time", 7, (stamp, offset) -> offset),
                new Tape.Field("intensity", 7, (stamp, offset) -> 1));
        tape.close();
        tape.assertOnWall("map r", "is_bigendian", "'intensity' of '/points' lies past the end");
    }

    @Test
    void unixTimesInLasAreReported() throws IOException {
        scans(new Tape.Field("time", 7, (stamp, offset) -> offset));
        assertTrue(tape.run("map r -o map.las").err().contains("seconds of the GPS week"));
    }

    @Test
    void theLibrarysMapCountsFromItsOrigin() throws IOException {
        scans(new Tape.Field("time", 7, (stamp, offset) -> offset));
        PointClouds.on(Kinelane.create())
                .withTimes(TimeUnit.SECONDS, 500_000_000)
                .map(FrameTables.readHistory(tape.in.file("r")), "odom", tape.in.file("r"), tape.in.file("map.csv"));
        assertEquals(11, Csv.read(tape.in.file("map.csv")).numbers(7, "x")[0], 1e-5);
    }

    /** A whole turn of four rays in 0.2 s, of which the first meets nothing. */
    private void laser(long stamp, float increment) throws IOException {
        tape.write(
                "/scan",
                "sensor_msgs/msg/LaserScan",
                1,
                new RosMessage()
                        .header(stamp, "base")
                        .floats(0, 0, (float) Math.PI / 2, increment, 0.2f, 0.1f, 30)
                        .ints(4)
                        .floats(Float.POSITIVE_INFINITY, 1, 1, 1)
                        .ints(0));
        tape.close();
    }

    private void assertRayTimes(double first, double step, String options, String... warnings) {
        assertArrayEquals(
                of(first + step, first + 2 * step, first + 3 * step),
                tape.column("points same r" + options, "t", warnings),
                1e-6);
    }

    @Test
    void aLasersRaysCountFromItsStampEvenAtASimulationsStart() throws IOException {
        laser(100_000_000, 0.05f);
        assertRayTimes(0.1, 0.05, "");
    }

    @Test
    void anIncrementThatIsFarTooShortGivesWayToTheScansTime() throws IOException {
        laser(Tape.EPOCH, 0.0025f);
        assertRayTimes(1.7e9, 0.05, "", "time_increment");
        assertEquals(1.7e9 + 0.0025, tape.column("map r " + tape.advice("map r", "use (--time-unit s)"), "t")[0], 1e-6);
    }

    @Test
    void anIncrementInNanosecondsIsRefusedWithAdviceThatWorks() throws IOException {
        laser(Tape.EPOCH, 5e7f);
        tape.run("map r").fails(1, "time_increment is 5.0E7");
        assertEquals(1.7e9 + 0.05, tape.column("map r " + tape.advice("map r", "(--time-unit \\w+)"), "t")[0], 1e-6);
    }
}
