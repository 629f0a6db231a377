package io.github.kinelane.cli.files;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.pool;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Order;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.io.PointClouds;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.Trajectory;
import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.TrajectorySampler;
import io.github.kinelane.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrajectoryTest {
    private static final long EPOCH = 1403715524907143168L;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @EnumSource
    void everyFormatSurvivesAWriteAndAReadToTheNanosecond(TrajectoryFormat format) throws IOException {
        long[] times = LongStream.range(0, 5000).map(k -> EPOCH + 4_999_999 * k).toArray();
        Trajectory written = Trajectory.of(
                times,
                pool(new Random(1), times.length, format == TrajectoryFormat.CSV ? Order.ACCELERATION : Order.POSE));
        Path file = folder.resolve("poses");
        if (format == TrajectoryFormat.KITTI) {
            written.writeKitti(file, folder.resolve("times"));
        } else {
            written.write(file, format);
        }
        Trajectory read = format == TrajectoryFormat.KITTI
                ? Trajectory.readKitti(file, folder.resolve("times"))
                : Trajectory.read(file);
        assertArrayEquals(
                times, IntStream.range(0, read.size()).mapToLong(read::time).toArray());
        IntStream.range(0, times.length)
                .forEach(k -> assertClose(at(written.frames(), k), at(read.frames(), k), 1e-15));
    }

    @Test
    void eachFormatHasItsOwnQuaternionOrderAndNoneIsGuessed() throws IOException {
        String expected = "t,x,y,z,qw,qx,qy,qz\n1403715524.907143168,1.0,2.0,3.0,0.0,1.0,0.0,0.0\n";
        Path identity = file("identity.csv", "x,y,z,qw,qx,qy,qz\n0,0,0,1,0,0,0\n");
        Path tum = file("a.txt", "1403715524.907143168 1 2 3 1 0 0 0 \n");
        Cli.run("compose", tum, identity).fails(1, "--format");
        assertEquals(
                expected, Cli.run("compose", tum, identity, "--format", "tum").ok());
        assertEquals(
                expected,
                Cli.run("compose", file("b.csv", EPOCH + ",1,2,3,0,1,0,0\n"), identity, "--format", "euroc")
                        .ok());
        String header =
                "#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], q_RS_z []\n";
        assertEquals(
                expected,
                Cli.run("compose", file("c.csv", header + EPOCH + ",1,2,3,0,1,0,0\n"), identity)
                        .ok());
        Path kitti = file("d.txt", "1 0 0 1 0 -1 0 2 0 0 -1 3\n");
        assertEquals(
                expected,
                Cli.run("compose", kitti, identity, "--times", file("t.txt", "1.403715524907143168e+09\n"))
                        .ok());
        Cli.piped(expected, "compose", "-", identity, "-o", folder.resolve("e.tum"))
                .ok();
        assertTrue(Files.readString(folder.resolve("e.tum"))
                .endsWith("\n1403715524.907143168 1.0 2.0 3.0 1.0 0.0 0.0 0.0\n"));
        Cli.run("resample", kitti, "--at", "-").fails(1, "--times");
        Cli.run("invert", kitti, "--times", file("t.txt", "1\n2\n")).fails(1, "fewer poses");
        assertTrue(Cli.piped(expected, "compose", "-", identity, "--output-format", "euroc")
                .ok()
                .contains("\n" + EPOCH + ",1.0,2.0,3.0,0.0,1.0"));
    }

    private Cli resample(String times, Object... options) throws IOException {
        // A repeated time, a sign flip, and a gap.
        Path trajectory = file(
                "path.csv",
                "t,x,y,z,qw,qx,qy,qz\n0,0,0,0,1,0,0,0\n1,1,0,0,1,0,0,0\n1,1,0,0,-1,0,0,0\n2,3,0,0,0.6,0,0,0.8\n10,11,0,0,0.6,0,0,0.8\n");
        return Cli.piped(
                "t\n" + times.replace(' ', '\n'),
                Stream.concat(Stream.of("resample", trajectory, "--at", "-"), Arrays.stream(options))
                        .toArray());
    }

    @Test
    void resamplingFollowsTheShorterArcAndDerivesRates() throws IOException {
        Csv result = resample("1.5 0.25 1 10", "--rates").table();
        double angle = 2 * Math.atan2(0.8, 0.6);
        assertClose(
                new Frame()
                        .setPosition(2, 0, 0)
                        .setAxisAngle(0, 0, 1, angle / 2)
                        .setVelocity(2, 0, 0)
                        .setAngularVelocity(Basis.LOCAL, 0, 0, angle),
                new Frame().set(result.numbers(0, Frame.COLUMNS.subList(0, 13))),
                1e-15);
        assertEquals(List.of("2.0", "0.25", "1.0", "11.0"), result.column("x"));
        assertEquals("1.0", result.text(3, "vx"));
    }

    @Test
    void uncoveredTimesAreAnErrorUnlessClampedOrDropped() throws IOException {
        resample("0 10.000000001").fails(1, ":3:", "10.000000001 is outside");
        resample("3", "--max-gap", "2").fails(1, "gap", "from 2 to 10");
        assertEquals(
                List.of("0.0", "3.0", "11.0", "11.0"),
                resample("-1 3 9 12", "--max-gap", "2", "--outside", "clamp")
                        .table()
                        .column("x"));
        assertEquals(
                List.of("2", "10"),
                resample("-1 2 3 10 12", "--max-gap", "2", "--outside", "drop")
                        .table()
                        .column("t"));
        resample("1", "--method", "hermite").fails(1, "needs all of the columns");
        Cli.run("resample", file("back.csv", "t,x,y,z,qw,qx,qy,qz\n2,0,0,0,1,0,0,0\n1,0,0,0,1,0,0,0\n"), "--at", "-")
                .fails(1, "back.csv:3:", "sort");
    }

    @Test
    void hermiteReproducesACubic() throws IOException {
        Path cubic = file(
                "cubic.csv",
                "t,x,y,z,qw,qx,qy,qz,vx,vy,vz,wx,wy,wz\n1,1,0,0,1,0,0,0,3,0,0,0,0,0\n3,27,0,0,1,0,0,0,27,0,0,0,0,0\n");
        assertClose(
                new double[] {8, 12, 12},
                Cli.piped("t\n2\n", "resample", cubic, "--at", "-", "--method", "hermite", "--rates")
                        .table()
                        .numbers(0, "x vx ax"),
                1e-14);
    }

    @Test
    void deskewMovesEachPointByItsOwnPoseAfterTheMount() throws IOException {
        Path trajectory = file(
                "path.csv",
                "t [ns],x,y,z,qw,qx,qy,qz\n" + EPOCH + ",0,0,0,1,0,0,0\n" + (EPOCH + 4) + ",8,0,0,1,0,0,1\n");
        Path mount = file("mount.csv", "x,y,z,qw,qx,qy,qz\n1,0,0,1,0,0,0\n");
        Path scan = file(
                "scan.csv", "x,y,z,nx,ny,nz,t\n1,0,0,1,0,0,1403715524.907143170\n1,0,0,1,0,0,1403715524.907143173\n");
        Csv result = Cli.run("deskew", trajectory, scan, "--mount", mount, "--outside", "drop")
                .table();
        double half = Math.sqrt(0.5);
        assertEquals(1, result.rows().size());
        assertClose(
                new double[] {4 + 2 * half, 2 * half, 0, half, half, 0}, result.numbers(0, "x y z nx ny nz"), 1e-15);
        Cli.run("deskew", trajectory, scan).fails(1, "scan.csv:3:", "outside");
        Path relative = file(
                "scan.pcd", "FIELDS x y z t\nSIZE 8 8 8 4\nTYPE F F F U\nPOINTS 2\nDATA ascii\n1 0 0 2\n1 0 0 5\n");
        Cli.run("deskew", trajectory, relative).fails(1, "--time-unit");
        Path out = folder.resolve("out.ply");
        assertEquals(
                1,
                PointClouds.on(ENGINE)
                        .withTimes(TimeUnit.NANOSECONDS, EPOCH)
                        .deskew(
                                Trajectory.read(trajectory),
                                Sampling.DEFAULT.withOutside(Sampling.Outside.DROP),
                                new Frame().setPosition(1, 0, 0),
                                relative,
                                out));
        assertClose(
                new double[] {3 + 2 * half, 2 * half, 2},
                Cli.run("points", mount, out, "--to-local").table().numbers(0, "x y t"),
                1e-15);
    }

    @Test
    void runsOfTimesOnOnePathHaveTheBitsOfScatteredOnes() {
        Random random = new Random(5);
        Trajectory trajectory =
                Trajectory.of(new long[] {0, 1000, 1700, 3000}, Fixtures.pool(random, 4, Order.VELOCITY));
        long[] times = random.longs(1000, 0, 3001).sorted().toArray();
        TrajectorySampler sampler = trajectory.sampler(Fixtures.ENGINE, Sampling.DEFAULT, times.length);
        FramePool together = FramePool.allocate(times.length, Order.POSE);
        FramePool alone = FramePool.allocate(times.length, Order.POSE);
        sampler.sample(times, times.length, together);
        for (int k = 0; k < times.length; k++) {
            sampler.sample(new long[] {times[k]}, 1, alone);
            assertArrayEquals(alone.get(0, new double[7]), together.get(k, new double[7]));
        }
    }
}
