package io.github.kinelane.cli;

import io.github.kinelane.Basis;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.job.JacobianJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "A link's velocity and angular velocity for a unit rate of each joint.",
        footer = "  kinelane jacobian examples/ur5.dh.csv examples/ur5.joints.csv --link link6")
final class JacobianCommand extends Job {

    @Parameters(index = "0", paramLabel = "ROBOT", description = RobotOptions.HELP)
    Path robotFile = Path.of("");

    @Parameters(index = "1", paramLabel = "JOINTS", description = "A table of joint states.")
    Path jointFile = Path.of("");

    @Option(names = "--link", required = true, paramLabel = "NAME", description = "The link.")
    String link = "";

    @Option(
            names = "--point",
            paramLabel = "X,Y,Z",
            split = ",",
            hideParamSyntax = true,
            description = "A point in the link; by default its origin.")
    double[] point = {0, 0, 0};

    @Option(names = "--local", description = "Use the link's basis instead of the root's.")
    boolean local;

    @Option(
            names = "--bias",
            description = "Add a line '(bias)' with the acceleration that the joint velocities alone give.")
    boolean bias;

    @Mixin
    RobotOptions robotOptions = new RobotOptions();

    @Mixin
    DegreeOptions degreeOptions = new DegreeOptions();

    @Override
    void run() throws IOException {
        if (point.length != 3 || !Arrays.stream(point).allMatch(Double::isFinite)) {
            throw badUsage("--point takes three finite numbers, not " + Arrays.toString(point));
        }
        Robot robot = robot(robotFile);
        new JacobianJob(this, robot, checkLink(robot, link), local ? Basis.LOCAL : Basis.PARENT, point, bias)
                .run(jointFile);
    }
}
