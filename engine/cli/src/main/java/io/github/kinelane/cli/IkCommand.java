package io.github.kinelane.cli;

import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Joint;
import io.github.kinelane.JointPool;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.FrameReader;
import io.github.kinelane.io.internal.table.JointReader;
import io.github.kinelane.io.internal.table.Source;
import io.github.kinelane.io.internal.table.TableWriter;
import io.github.kinelane.io.internal.table.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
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

    private record Line(int row, IkStatus status, double[] joints, long slot) {}

    @Override
    void run() throws IOException {
        Robot robot = robotOptions.read(this, robotFile);
        IkBatch batch = batch(robot);
        FrameReader targets = new FrameReader(
                open(targetFile),
                frameOptions.hints(),
                positionOnly ? FrameReader.Needs.POSITIONS : FrameReader.Needs.FRAMES,
                batch.size(),
                warnings());
        NearJoints near = nearFile == null
                ? null
                : new NearJoints(new JointReader(open(nearFile), robot, warnings()), batch.near());
        List<Field> extra =
                details ? List.of(all ? new Field("slot", Type.I64) : new Field("residual", Type.F64)) : List.of();
        TableWriter out = table(List.of(
                List.of(Repeats.ROW, new Field("status", Type.TEXT)),
                Field.reals(robot.inputs().stream().map(Joint::name).toList()),
                extra,
                targets.carriedFields()));
        Repeats repeats = new Repeats();
        long total = 0;
        long unsolved = 0;
        while (true) {
            Block block = targets.next();
            if (near != null) {
                near.load(block.count(), targets.source());
            }
            if (block.count() == 0) {
                break;
            }
            engine().copy(targets.frames(Order.POSE), batch.targets(), 0, block.count());
            engine().solve(batch, 0, block.count());
            total += block.count();
            unsolved += IntStream.range(0, block.count())
                    .filter(row -> batch.status(row) != IkStatus.OK)
                    .count();
            List<Line> lines = IntStream.range(0, block.count())
                    .boxed()
                    .flatMap(row -> lines(batch, row).stream())
                    .toList();
            long[] numbers =
                    repeats.next(block, lines.stream().mapToInt(Line::row).toArray());
            String[] statuses = lines.stream()
                    .map(line -> line.status.name().toLowerCase(Locale.ROOT))
                    .toArray(String[]::new);
            Object detail = all
                    ? lines.stream().mapToLong(Line::slot).toArray()
                    : IntStream.range(0, block.count())
                            .mapToDouble(batch::residual)
                            .toArray();
            out.write(
                    lines.size(),
                    List.of(
                            List.of(numbers, statuses),
                            IntStream.range(0, robot.inputs().size())
                                    .mapToObj(k -> lines.stream()
                                            .mapToDouble(line -> line.joints[k])
                                            .toArray())
                                    .toList(),
                            details ? List.of(detail) : List.of(),
                            repeats.spread(targets.carried())));
        }
        out.commit();
        console().say("kinelane: " + unsolved + " of " + total + " rows unsolved");
    }

    private IkBatch batch(Robot robot) {
        IkBatch.Builder builder = robot.ikBatch(
                        Block.rowsFor(16 * robot.joints().size()), link == null ? tip(robot) : checkLink(robot, link))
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

    private List<Line> lines(IkBatch batch, int row) {
        List<Line> lines = new ArrayList<>();
        for (int slot = 0; all && slot < IkBatch.SLOTS; slot++) {
            double[] joints = new double[batch.joints().width()];
            IkStatus status = batch.getSolution(row, slot, joints);
            if (status != IkStatus.UNREACHABLE) {
                lines.add(new Line(row, status, joints, slot));
            }
        }
        return lines.isEmpty()
                ? List.of(new Line(
                        row,
                        batch.status(row),
                        batch.joints().get(row, new double[batch.joints().width()]),
                        -1))
                : lines;
    }

    /** The joints to stay near: a row for each target, or one row for all. */
    private static final class NearJoints {
        private final JointReader reader;
        private final JointPool pool;
        private boolean first = true;
        private boolean single;

        NearJoints(JointReader reader, JointPool pool) {
            this.reader = reader;
            this.pool = pool;
        }

        void load(int count, Source targets) throws IOException {
            int read = single ? count : reader.read(pool).count();
            if (first && read == 1) {
                single = true;
                double[] only = pool.get(0, new double[pool.width()]);
                IntStream.range(1, pool.size()).forEach(row -> pool.set(row, only));
            } else if (read != count) {
                throw reader.source()
                        .error(
                                0,
                                "has " + (read < count ? "fewer" : "more") + " rows than " + targets.name()
                                        + "; they must match, or this must have one row");
            }
            first = false;
        }
    }
}
