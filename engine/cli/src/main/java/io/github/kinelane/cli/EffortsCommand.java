package io.github.kinelane.cli;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.RowPool;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Joints;
import io.github.kinelane.custom.Kernel;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Loads;
import io.github.kinelane.custom.MovingFrame;
import io.github.kinelane.custom.Row;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.job.EffortsJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Inverse dynamics: the torques and forces that each row of joint states needs.",
        footer = "  kinelane efforts examples/ur5.urdf examples/ur5.motion.csv")
final class EffortsCommand extends Job {
    @Parameters(index = "0", paramLabel = "ROBOT", description = "A URDF or a MuJoCo model, with masses.")
    Path robotFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "JOINTS",
            description = "A table with columns NAME, NAME.vel and NAME.acc, or a recording.")
    Path jointFile = Path.of("");

    @Option(
            names = "--gravity",
            paramLabel = "X,Y,Z",
            description = "In m/s², along the root link's axes. By default the model's, or 0,0,-9.81.")
    @Nullable
    String gravity;

    @Mixin
    DegreeOptions degreeOptions = new DegreeOptions();

    @Override
    void run() throws IOException {
        double[] given = gravity == null ? null : parse(gravity);
        Robot read = robot(robotFile);
        Robot robot = given == null ? read : read.withGravity(given[0], given[1], given[2]);
        Binding binding = compile(robot).bind();
        new EffortsJob(
                        this,
                        robot,
                        (states, efforts, count) -> binding.set("states", states)
                                .set("efforts", efforts)
                                .run(engine(), 0, count))
                .run(jointFile);
    }

    private double[] parse(String text) {
        String[] parts = text.strip().split("\\s*,\\s*|\\s+", -1);
        if (parts.length != 3
                || !Arrays.stream(parts)
                        .allMatch(part -> part.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?"))) {
            throw badUsage("--gravity takes three numbers, as in 0,0,-9.81, not " + Source.quote(text));
        }
        return Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
    }

    /** The library logs its warning about a robot, which a command gives in its own form. */
    private Kernel compile(Robot robot) throws DataException {
        if (robot.links().stream()
                .map(robot::mass)
                .allMatch(mass -> mass.kilograms() == 0 && mass.whyUnknown().isEmpty())) {
            throw new DataException(
                    robotFile.toString(),
                    0,
                    "no link has a mass; use a URDF with <inertial> elements, or a MuJoCo model");
        }
        if (EffortsJob.stateWidth(robot) == 0) {
            throw new DataException(robotFile.toString(), 0, "the robot has no joint that moves");
        }
        if (EffortsJob.stateWidth(robot) > RowPool.MAX_WIDTH) {
            throw new DataException(
                    robotFile.toString(),
                    0,
                    "the robot is too large: its state has " + EffortsJob.stateWidth(robot)
                            + " numbers, but the limit is " + RowPool.MAX_WIDTH);
        }
        Logger logger = Logger.getLogger("io.github.kinelane");
        logger.setFilter(warning -> {
            console().warn(robotFile + ": " + warning.getMessage());
            return false;
        });
        try {
            return Kernels.compile(f -> {
                Joints joints = state(robot, f.row("states", EffortsJob.stateWidth(robot)));
                f.write(
                        "efforts",
                        inColumns(robot, joints.efforts(Loads.of(robot).withoutDamping())));
            });
        } catch (IllegalArgumentException e) {
            throw new DataException(robotFile.toString(), 0, String.valueOf(e.getMessage()));
        } finally {
            logger.setFilter(null);
        }
    }

    private static Joints state(Robot robot, Row row) {
        int inputs = robot.inputs().size();
        Joints joints = Joints.of(robot, row.slice(0, inputs).scalars())
                .withVelocities(row.slice(inputs, inputs).scalars())
                .withAccelerations(row.slice(2 * inputs, inputs).scalars());
        int at = 3 * inputs;
        for (Joint joint : EffortsJob.frameJoints(robot)) {
            joints = joints.withJointFrame(
                    joint.name(),
                    MovingFrame.of(row.vector(at), row.rotation(at + 3))
                            .withVelocity(row.vector(at + 7))
                            .withAngularVelocity(Basis.LOCAL, row.vector(at + 10))
                            .withAcceleration(row.vector(at + 13))
                            .withAngularAcceleration(Basis.LOCAL, row.vector(at + 16)));
            at += Frame.COLUMNS.size();
        }
        return joints;
    }

    private static Row inColumns(Robot robot, Row efforts) {
        List<Row> parts = new ArrayList<>();
        int at = robot.inputs().size();
        for (Joint joint : EffortsJob.frameJoints(robot)) {
            int width = joint.type() == JointType.SPHERICAL ? 3 : 6;
            parts.add(efforts.slice(at, width));
            at += width;
        }
        parts.add(efforts.slice(0, robot.inputs().size()));
        return Row.of(parts);
    }
}
