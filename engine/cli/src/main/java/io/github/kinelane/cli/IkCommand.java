package io.github.kinelane.cli;

import io.github.kinelane.IkBatch;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.job.InverseJob;
import io.github.kinelane.io.internal.job.InverseJob.Wanted;
import io.github.kinelane.io.internal.meaning.FrameReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Inverse kinematics: joint positions for each target pose. Arms like the Puma and the UR are solved in closed form.",
        footer = "  kinelane ik examples/puma560.dh.csv examples/targets.csv --all")
final class IkCommand extends Job {
    /** ROS-Industrial's name for the frame that a controller reports. */
    private static final String TOOL = "tool0";

    @Parameters(index = "0", paramLabel = "ROBOT", description = RobotOptions.HELP)
    Path robotFile = Path.of("");

    @Parameters(index = "1", paramLabel = "TARGETS", description = "A frame table of poses in the root link.")
    Path targetFile = Path.of("");

    @Option(
            names = "--link",
            paramLabel = "NAME",
            description =
                    "The link to place. By default, the one tip with the most joints, or tool0 among those that only fixed joints set apart.")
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

    @Option(
            names = "--posture",
            paramLabel = "JOINTS",
            description =
                    "For an arm with joints to spare: come as near these joints as each target allows, so that a closed path repeats. Joints with no column move freely.")
    @Nullable
    Path postureFile;

    @Option(
            names = "--lock",
            paramLabel = "JOINT",
            split = ",",
            description =
                    "Hold this joint still: where --near has it, or else where the model puts it. May be repeated.")
    List<String> locked = new ArrayList<>();

    @Option(names = "--position-only", description = "Ignore the targets' rotations.")
    boolean positionOnly;

    @Option(
            names = "--weights",
            paramLabel = "P,RX,RY,RZ",
            split = ",",
            description = "Weight the position, and turns about the link's own axes. 1,1,1,0 lets it spin about z.")
    double @Nullable [] weights;

    @Option(
            names = "--follow",
            description = "Take the rows as a path: each starts from the one before. Adds a column 'jump'.")
    boolean follow;

    @Option(
            names = "--max-jump",
            paramLabel = "STEP",
            description =
                    "With --follow, the most that a joint may move between rows before the status is 'jumped'; 0.5 by default.")
    @Nullable
    Double maxJump;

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
    DegreeOptions degreeOptions = new DegreeOptions();

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Override
    void run() throws IOException {
        Robot robot = robot(robotFile);
        checkOptions();
        String tip = link == null ? tip(robot) : checkLink(robot, link);
        InverseJob.Posture posture = postureFile == null ? null : new InverseJob.Posture(open(postureFile), robot);
        IkBatch batch = batch(robot, tip, posture);
        InverseJob.Summary tally = new InverseJob(
                        this, robot, batch, all ? Wanted.ALL : follow ? Wanted.PATH : Wanted.NEAREST, details)
                .run(
                        targetFile,
                        frameOptions.hints(),
                        positionOnly ? FrameReader.Needs.POSITIONS : FrameReader.Needs.FRAMES,
                        nearFile,
                        posture);
        console().say("kinelane: " + tally.unsolved() + " of " + tally.rows() + " rows unsolved");
        if (tally.jumps() > 0) {
            console()
                    .warn(
                            tally.jumps() == 1
                                    ? "row " + tally.firstJump() + " jumps further than --max-jump"
                                    : tally.jumps() + " rows jump further than --max-jump, the first of them row "
                                            + tally.firstJump());
        }
        if (tally.unsolved() > 0) {
            hint(robot, tip, tally.roundingStep());
        }
    }

    private void checkOptions() {
        if (follow && all) {
            throw badUsage("--follow takes one solution for each row, so it cannot go with --all");
        }
        if (postureFile != null && all) {
            throw badUsage("--posture picks one solution for each row, so it cannot go with --all");
        }
        if (maxJump != null && !follow) {
            throw badUsage("--max-jump needs --follow");
        }
        if (weights != null && (weights.length != 4 || positionOnly)) {
            throw badUsage("--weights takes four numbers, as in 1,1,1,0, and cannot go with --position-only");
        }
    }

    private void hint(Robot robot, String tip, double roundingStep) {
        for (Joint joint = above(robot, tip); joint != null; joint = above(robot, joint.parentLink())) {
            if (joint.type().isScalar() && joint.lower() == joint.upper()) {
                console()
                        .say("kinelane: hint: joint " + Source.quote(joint.name())
                                + " cannot move, since both of its limits are " + joint.lower());
            }
        }
        if (roundingStep > (tolerance == null ? 1e-7 : tolerance)) {
            console()
                    .say("kinelane: hint: the targets look rounded to " + plain(roundingStep)
                            + ", which is coarser than the tolerance; try --tolerance " + plain(10 * roundingStep));
        }
    }

    private static String plain(double powerOfTen) {
        return "1e" + Math.round(Math.log10(powerOfTen));
    }

    private static @Nullable Joint above(Robot robot, String link) {
        return robot.joints().stream()
                .filter(joint -> joint.childLink().equals(link))
                .findFirst()
                .orElse(null);
    }

    private IkBatch batch(Robot robot, String tip, InverseJob.@Nullable Posture posture) {
        IkBatch.Builder builder =
                robot.ikBatch(InverseJob.batchSize(robot), tip).seed(seed);
        try {
            builder = tolerance == null ? builder : builder.tolerance(tolerance);
            builder = posture == null ? builder : builder.holdPosture(posture.joints());
            builder = builder.lock(locked.toArray(String[]::new));
            builder = maxJump == null ? builder : builder.maxJump(maxJump);
            builder = weights == null ? builder : builder.weights(weights[0], weights[1], weights[2], weights[3]);
        } catch (IllegalArgumentException e) {
            throw badUsage(String.valueOf(e.getMessage()));
        }
        IkBatch batch = (positionOnly ? builder.positionOnly() : builder).build();
        if (all && !batch.isClosedForm()) {
            throw badUsage(
                    "--all needs the closed form: a full pose, and six free revolute joints laid out like a Puma's or a UR's");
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
        if (depths.size() > 1
                && depths.containsKey(TOOL)
                && depths.keySet().stream()
                                .map(tip -> lastMoving(robot, tip))
                                .distinct()
                                .count()
                        == 1) {
            console()
                    .say("kinelane: placing link '" + TOOL + "'; --link chooses another of "
                            + String.join(", ", depths.keySet()));
            return TOOL;
        }
        if (depths.size() > 1) {
            throw badUsage("the robot has several tips; choose one with --link: " + String.join(", ", depths.keySet()));
        }
        return depths.keySet().iterator().next();
    }

    /** The link that a tip is fixed to. */
    private static String lastMoving(Robot robot, String tip) {
        String link = tip;
        for (Joint joint = above(robot, link);
                joint != null && joint.type() == JointType.FIXED;
                joint = above(robot, link)) {
            link = joint.parentLink();
        }
        return link;
    }
}
