package io.github.kinelane.cli;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.job.ForwardJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Forward kinematics: every link's frame for each row of joint states.",
        footer = "  kinelane fk examples/ur5.dh.csv examples/ur5.joints.csv --link link6")
final class FkCommand extends Job {
    @Parameters(index = "0", paramLabel = "ROBOT", description = RobotOptions.HELP)
    Path robotFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "JOINTS",
            description = "A table with columns NAME, and optionally NAME.vel and NAME.acc.")
    Path jointFile = Path.of("");

    @Option(names = "--link", paramLabel = "NAME", description = "Write only this link. May be repeated.")
    List<String> wanted = new ArrayList<>();

    @Option(names = "--relative-to", paramLabel = "NAME", description = "Write each link as seen from this one.")
    @Nullable
    String observer;

    @Option(
            names = "--base",
            paramLabel = "FRAMES",
            description = "The root link's frame: one for each row, or one for all.")
    @Nullable
    Path baseFile;

    @Mixin
    RobotOptions robotOptions = new RobotOptions();

    @Mixin
    DegreeOptions degreeOptions = new DegreeOptions();

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    FrameOutputOptions outputOptions = new FrameOutputOptions();

    @Override
    void run() throws IOException {
        Robot robot = robot(robotFile);
        List<String> links =
                wanted.isEmpty() ? robot.links() : wanted.stream().distinct().toList();
        Stream.concat(links.stream(), Stream.ofNullable(observer)).forEach(link -> checkLink(robot, link));
        new ForwardJob(this, robot, links, observer, outputOptions.output())
                .run(jointFile, baseFile, frameOptions.hints());
    }
}
