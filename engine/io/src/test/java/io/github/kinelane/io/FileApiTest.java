package io.github.kinelane.io;

import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.example;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library's own ways in and out of files. */
class FileApiTest {
    @TempDir
    Path folder;

    @Test
    void aRobotIsReadByItsContentWhateverItsName() throws IOException {
        Path urdf = Files.copy(example("gripper-arm.urdf"), folder.resolve("robot.txt"));
        assertEquals(
                Urdf.read(example("gripper-arm.urdf")).links(),
                Robots.read(urdf).links());
        Path table = Files.copy(example("puma560.dh.csv"), folder.resolve("robot"));
        assertClose(
                new double[] {.4521, -.15005, 1.10363}, tip(Robots.read(table)).getPosition(new double[3]), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4096, 9000})
    void aFrameTableComesBackAsItWasWritten(int size) throws IOException {
        for (Order order : Order.values()) {
            FramePool frames = Fixtures.pool(new Random(size), size, order);
            FrameTables.write(frames, folder.resolve("frames.csv"));
            FramePool read = FrameTables.read(folder.resolve("frames.csv"));
            assertEquals(order, read.order());
            assertArrayEquals(contents(frames), contents(read));
        }
    }

    @Test
    void aFrameTableWithNoHeaderNeedsItsFormat() throws IOException {
        Path file = Files.writeString(folder.resolve("poses.txt"), "5 1 2 3 0 0 0.6 0.8\n");
        assertThrows(DataException.class, () -> FrameTables.read(file));
        assertArrayEquals(
                new double[] {1, 2, 3, 0.8, 0, 0, 0.6},
                contents(FrameTables.read(file, ReadOptions.DEFAULT.withFormat(TrajectoryFormat.TUM))));
    }

    @Test
    void aFrameThatOverflowedLeavesNoFile() {
        FramePool frames = FramePool.allocate(3, Order.POSE);
        frames.set(2, new Frame().setPosition(1e308, 0, 0));
        SCALAR.compose(frames, frames, frames);
        Path file = folder.resolve("frames.csv");
        assertTrue(assertThrows(DataException.class, () -> FrameTables.write(frames, file))
                .getMessage()
                .contains("frame 2"));
        assertFalse(Files.exists(file));
    }

    @Test
    void aCloudMovesIntoAFrame() throws IOException {
        Path cloud = Files.writeString(folder.resolve("cloud.csv"), "x,y,z,nx,ny,nz\n1,1,0,0,1,0\n");
        Frame quarterTurn = new Frame().setPosition(1, 0, 0).setAxisAngle(0, 0, 1, Math.PI / 2);
        PointClouds.on(SCALAR).transformToLocal(quarterTurn, cloud, cloud);
        assertClose(
                new double[] {1, 0, 0, 1, 0, 0},
                Arrays.stream(Files.readAllLines(cloud).get(1).split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                1e-15);
    }

    private static Frame tip(Robot robot) {
        RobotBatch batch = robot.newBatch(1);
        SCALAR.forward(batch);
        return batch.link("link6").get(0, new Frame());
    }

    @Test
    void adviceNamesJavasCallsAndNoFlags(@TempDir Path folder) throws IOException {
        Path cloud = Files.writeString(folder.resolve("cloud.csv"), "x,y,z\n0,0,0\n0,0,0\n");
        List<String> warnings = new ArrayList<>();
        PointClouds clouds =
                PointClouds.on(Kinelane.create()).withOptions(ReadOptions.DEFAULT.withWarnings(warnings::add));

        clouds.transform(new Frame(), cloud, folder.resolve("moved.csv"));
        assertTrue(warnings.get(0).endsWith("use PointClouds.withZeroAsHole"), warnings.toString());

        Files.writeString(cloud, "east,y,z\n1,2,3\n");
        String message = assertThrows(DataException.class, () -> clouds.transform(new Frame(), cloud, cloud))
                .getMessage();
        assertTrue(message.endsWith("use ReadOptions.withColumn(\"x\", \"NAME\")"), message);
    }
}
