package io.github.kinelane.cli;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.FrameReader;
import io.github.kinelane.io.internal.table.JointReader;
import io.github.kinelane.io.internal.table.Results;
import io.github.kinelane.io.internal.table.Source;
import io.github.kinelane.io.internal.table.TableWriter;
import io.github.kinelane.io.internal.table.Type;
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
    FrameOptions frameOptions = new FrameOptions();

    @Override
    void run() throws IOException {
        Robot robot = robotOptions.read(this, robotFile);
        List<String> links =
                wanted.isEmpty() ? robot.links() : wanted.stream().distinct().toList();
        String[] needed = Stream.concat(links.stream(), Stream.ofNullable(observer))
                .map(link -> checkLink(robot, link))
                .toArray(String[]::new);
        JointReader joints = new JointReader(open(jointFile), robot, warnings());
        int rows = Block.rowsFor(
                Frame.COLUMNS.size() * needed.length + 3 * robot.joints().size());
        FrameReader base = baseFile == null ? null : frameOptions.open(this, baseFile, rows);
        Order order = base == null ? joints.order() : joints.order().max(base.order());
        RobotBatch.Builder builder = robot.batch(rows).order(order).links(needed);
        RobotBatch batch = (base == null ? builder : builder.movingBase()).build();
        boolean baseCarries = base != null && base.single() == null;
        TableWriter out = table(List.of(
                List.of(Repeats.ROW, new Field("link", Type.TEXT)),
                Field.reals(Frame.COLUMNS.subList(0, order.frameWidth())),
                joints.carriedFields(),
                baseCarries ? requireNonNull(base).carriedFields() : List.of()));
        Repeats repeats = new Repeats();
        FramePool seen = FramePool.allocate(rows, order);
        while (true) {
            Block block = joints.read(batch);
            if (base != null) {
                engine().copy(base.matching(block.count(), joints.source(), order), batch.base(), 0, block.count());
            }
            if (block.count() == 0) {
                break;
            }
            engine().forward(batch, 0, block.count());
            long[] numbers = repeats.next(block, links.size());
            out.write(
                    numbers.length,
                    List.of(
                            List.of(numbers, repeats.labels(links)),
                            interleave(batch, links, seen, joints.source(), block),
                            repeats.spread(joints.carried(block)),
                            baseCarries ? repeats.spread(requireNonNull(base).carried()) : List.of()));
        }
        out.commit();
    }

    /** The frames' columns, with a line for each link of each row. */
    private List<double[]> interleave(RobotBatch batch, List<String> links, FramePool seen, Source source, Block block)
            throws IOException {
        double[][] lines = new double[seen.width()][block.count() * links.size()];
        for (int link = 0; link < links.size(); link++) {
            FramePool frames = batch.link(links.get(link));
            if (observer != null) {
                engine().relative(frames, batch.link(observer), seen, 0, block.count());
            }
            double[][] columns = Results.columns(observer == null ? frames : seen, block.count(), source, block);
            for (int k = 0; k < columns.length; k++) {
                for (int row = 0; row < block.count(); row++) {
                    lines[k][row * links.size() + link] = columns[k][row];
                }
            }
        }
        return List.of(lines);
    }
}
