package io.github.kinelane.cli;

import io.github.kinelane.IkBatch;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.job.InverseJob;
import io.github.kinelane.io.internal.table.FrameReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Inverse kinematics: joint positions for each target pose. Arms of the Puma family are solved in closed form.",
        footer = "  kinelane ik examples/puma560.dh.csv examples/targets.csv --all")
final class IkCommand extends Job {
    @Parameters(index = "0", paramLabel = "ROBOT", description = RobotOptions.HELP)
    Path robotFile = Path.of("");

    @Parameters(index = "1", paramLabel = "TARGETS", description = "A frame table of poses in the root link.")
    Path targetFile = Path.of("");

    @Option(
            names = "--link",
            paramLabel = "NAME",
            description = "The link to place. By default, the one tip with the most joints.")
    @Nullable
    String link;

    @Option(names = "--all", description = "Write a line for each closed-form solution.")
    boolean all;

    @Option(
            names = "--near",
            paramLabel = "JOINTS",
            description = "Stay near, or start from, these joints: one row for each target, or one for all.")
    @Nullable
    Path nearFile;

    @Option(names = "--position-only", description = "Ignore the targets' rotations.")
    boolean positionOnly;

    @Option(
            names = "--tolerance",
            paramLabel = "RESIDUAL",
            description = "The metres and radians that a solution may be off by; 1e-7 by default.")
    @Nullable
    Double tolerance;

    @Option(names = "--seed", paramLabel = "N", description = "Seed the numerical solver's restarts.")
    long seed;

    @Option(names = "--details", description = "Add a column 'residual', or 'slot' with --all.")
    boolean details;

    @Mixin
    RobotOptions robotOptions = new RobotOptions();

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Override
    void run() throws IOException {
        Robot robot = robotOptions.read(this, robotFile);
        IkBatch batch = batch(robot);
        InverseJob.Tally tally = new InverseJob(this, robot, batch, all, details)
                .run(
                        targetFile,
                        frameOptions.hints(),
                        positionOnly ? FrameReader.Needs.POSITIONS : FrameReader.Needs.FRAMES,
                        nearFile);
        console().say("kinelane: " + tally.unsolved() + " of " + tally.rows() + " rows unsolved");
    }

    private IkBatch batch(Robot robot) {
        IkBatch.Builder builder = robot.ikBatch(
                        InverseJob.batchSize(robot), link == null ? tip(robot) : checkLink(robot, link))
                .seed(seed);
        try {
            builder = tolerance == null ? builder : builder.tolerance(tolerance);
        } catch (IllegalArgumentException e) {
            throw badUsage(String.valueOf(e.getMessage()));
        }
        IkBatch batch = (positionOnly ? builder.positionOnly() : builder).build();
        if (all && !batch.isClosedForm()) {
            throw badUsage(
                    "--all needs the closed form: a full pose, and six revolute joints with the second and third parallel and a spherical wrist");
        }
        return batch;
    }

    private String tip(Robot robot) {
        Map<String, Integer> depths = new LinkedHashMap<>(Map.of(robot.links().get(0), 0));
        for (Joint joint : robot.joints()) {
            depths.put(
                    joint.childLink(),
                    depths.getOrDefault(joint.parentLink(), 0) + (joint.type() == JointType.FIXED ? 0 : 1));
        }
        int deepest = Collections.max(depths.values());
        robot.joints().forEach(joint -> depths.remove(joint.parentLink()));
        depths.values().removeIf(depth -> depth < deepest);
        if (depths.size() > 1) {
            throw badUsage("the robot has several tips; choose one with --link: " + String.join(", ", depths.keySet()));
        }
        return depths.keySet().iterator().next();
    }
}
