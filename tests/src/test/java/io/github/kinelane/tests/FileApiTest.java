package io.github.kinelane.tests;

import static io.github.kinelane.tests.Fixtures.SCALAR;
import static io.github.kinelane.tests.Fixtures.assertClose;
import static io.github.kinelane.tests.Fixtures.contents;
import static io.github.kinelane.tests.Fixtures.example;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.FrameTables;
import io.github.kinelane.io.PointClouds;
import io.github.kinelane.io.ReadOptions;
import io.github.kinelane.io.Robots;
import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.Urdf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
                new double[] {.4521, -.15005, 1.10363},
                Fixtures.at(Arms.forward(Robots.read(table), "link6", new double[6]), 0)
                        .getPosition(new double[3]),
                1e-12);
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
        assertClose(new double[] {1, 0, 0, 1, 0, 0}, Csv.read(cloud).numbers(0, "x y z nx ny nz"), 1e-15);
    }
}
