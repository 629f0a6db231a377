package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.fastest;
import static io.github.kinelane.testing.Fixtures.reference;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.Backend;
import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Jacobian;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.cli.files.CloudTest;
import io.github.kinelane.io.Urdf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line against answers that were computed elsewhere. */
class ReferenceTest {
    @TempDir
    Path folder;

    private static Csv on(Backend backend, Object... args) {
        assumeTrue(backend == Backend.SCALAR || fastest() == Backend.VECTOR);
        System.setProperty(Kinelane.BACKEND_PROPERTY, backend.name());
        try {
            return Cli.run(args).table();
        } finally {
            System.clearProperty(Kinelane.BACKEND_PROPERTY);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pr2", "baxter", "panda", "solo12", "ur5"})
    void forwardKinematicsMatchesOnBothBackEnds(String name) throws IOException {
        Csv expected = Csv.read(reference("robots/" + name + ".links.csv")).sortedByRowAnd("link");
        for (Backend backend : List.of(Backend.SCALAR, Backend.VECTOR)) {
            Csv actual = on(
                            backend,
                            "fk",
                            reference("robots/" + name + ".urdf"),
                            reference("robots/" + name + ".joints.csv"))
                    .sortedByRowAnd("link");
            assertEquals(expected.column("link"), actual.column("link"));
            expected.assertMatches(actual, 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pr2", "baxter", "panda", "solo12", "ur5"})
    void jacobiansReproduceVelocitiesAndAccelerations(String name) throws IOException {
        Robot robot = Urdf.read(reference("robots/" + name + ".urdf"));
        Csv joints = Csv.read(reference("robots/" + name + ".joints.csv"));
        Csv links = Csv.read(reference("robots/" + name + ".links.csv"));
        RobotBatch batch = robot.batch(1).links().build();
        int n = robot.inputs().size();
        List<String> columns = Stream.of("", ".vel", ".acc")
                .flatMap(suffix -> robot.inputs().stream().map(joint -> joint.name() + suffix))
                .toList();
        for (int line = 0; line < links.rows().size(); line++) {
            double[] state = joints.numbers(Integer.parseInt(links.text(line, "row")), columns);
            batch.joints().set(0, state);
            Jacobian jacobian = batch.newJacobian(links.text(line, "link"));
            JacobianTest.assertReproduces(
                    new Frame().set(links.numbers(line, Frame.COLUMNS)),
                    Basis.PARENT,
                    jacobian,
                    Arrays.copyOfRange(state, n, 2 * n),
                    Arrays.copyOfRange(state, 2 * n, 3 * n));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "VECTOR"})
    void theFrameAlgebraMatches(Backend backend) throws IOException {
        Path child = reference("frames/child.csv");
        Path parent = reference("frames/parent.csv");
        Path points = reference("frames/points.csv");
        Csv.read(reference("frames/compose.csv")).assertMatches(on(backend, "compose", child, parent), 1e-12);
        Csv.read(reference("frames/relative.csv")).assertMatches(on(backend, "relative", child, parent), 1e-12);
        Csv.read(reference("frames/child-inverse.csv")).assertMatches(on(backend, "invert", child), 1e-12);
        Csv.read(reference("frames/points-to-parent.csv")).assertMatches(on(backend, "points", parent, points), 1e-12);
        Csv.read(reference("frames/points-to-local.csv"))
                .assertMatches(on(backend, "points", parent, points, "--to-local"), 1e-12);
    }

    static List<Parametrisation> forms() {
        return Parametrisation.all();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void rotationsMatchBothWays(Parametrisation form) throws IOException {
        Path quaternions = reference("rotations/quat.csv");
        Path file = reference("rotations/" + form + ".csv");
        if (form.toString().startsWith("euler:")) {
            String prefix = form.toString().substring("euler:".length()) + ",";
            Stream<String> rows = Files.readAllLines(reference("rotations/euler.csv")).stream()
                    .filter(line -> line.startsWith(prefix))
                    .map(line -> line.split(",", 3)[2]);
            file = Files.write(
                    folder.resolve("euler.csv"),
                    Stream.concat(Stream.of("a1,a2,a3"), rows).toList());
        }
        Csv.read(file)
                .assertMatches(on(Backend.SCALAR, "rotations", quaternions, "--from", "quat", "--to", form), 1e-12);
        Csv.read(quaternions)
                .assertMatches(on(Backend.SCALAR, "rotations", file, "--from", form, "--to", "quat"), 1e-12);
    }

    @Test
    void aMotionCaptureTrajectoryIsResampled() throws IOException {
        Csv expected = Csv.read(reference("trajectories/freiburg1_xyz-resampled.csv"));
        Path times = Files.write(
                folder.resolve("t.csv"),
                Stream.concat(Stream.of("t"), expected.column("t").stream()).toList());
        expected.assertMatches(
                Cli.run("resample", reference("trajectories/freiburg1_xyz-groundtruth.txt"), "--at", times)
                        .table(),
                1e-12);
    }

    @Test
    void cloudsHaveTheirPointsBeforeAndAfterEveryFormat() throws IOException {
        Path identity = Files.writeString(folder.resolve("identity.csv"), "x,y,z,qw,qx,qy,qz\n0,0,0,1,0,0,0\n");
        List<String> lines = Files.readAllLines(reference("clouds/expected.tsv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split("\t");
            List<Path> files = new ArrayList<>(List.of(reference("clouds/" + cells[0])));
            for (String[] format : CloudTest.FORMATS) {
                files.add(folder.resolve(format[1] + "." + format[0]));
                Cli.run("points", identity, files.get(0), "-o", files.get(files.size() - 1), "--encoding", format[1])
                        .ok();
            }
            for (Path file : files) {
                Csv cloud = Cli.run("points", identity, file).table();
                assertEquals(Integer.parseInt(cells[1]), cloud.rows().size(), line);
                assertClose(
                        Arrays.stream(cells[2].split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        cloud.numbers(0, "x y z"),
                        1e-6);
                double[] mean = Stream.of("x", "y", "z")
                        .mapToDouble(axis -> cloud.column(axis).stream()
                                .mapToDouble(Double::parseDouble)
                                .average()
                                .orElseThrow())
                        .toArray();
                assertArrayEquals(
                        Arrays.stream(cells[3].split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        mean,
                        Math.max(1e-6, 1e-11 * Math.abs(mean[1])),
                        line + " as " + file);
            }
        }
    }

    @Test
    void oddRobotsLoadOrSayWhatIsWrong() {
        for (String name : List.of("humanoid_nonunit_axes", "biped2d", "humanoid_spherical", "nao")) {
            assertTrue(Cli.piped("t\n0\n", "info", reference("odd-robots/bullet_" + name + ".urdf"))
                            .ok()
                            .lines()
                            .count()
                    > 8);
        }
        Cli.run("info", reference("odd-robots/bullet_husky.urdf")).fails(1, "bullet_husky.urdf:97:", "xacro");
        Cli.run("info", reference("odd-robots/bullet_microtaur.urdf"))
                .fails(1, "bullet_microtaur.urdf:", "rpy must be 3 numbers");
    }

    @ParameterizedTest
    @CsvSource({"panda,panda_hand_tcp", "ur5,tool0"})
    void nearlyAllReachablePosesAreSolvedWithinLimits(String name, String link) throws IOException {
        InverseKinematicsTest.assertNearlyAllSolved(Urdf.read(reference("robots/" + name + ".urdf")), link);
    }
}
