package io.github.kinelane.io.internal.job;

import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Joint;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Column;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.FrameReader;
import io.github.kinelane.io.internal.table.JointReader;
import io.github.kinelane.io.internal.table.TableWriter;
import io.github.kinelane.io.internal.table.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes joints for each row of a table of targets: the nearest solution, or a line for each if {@code all}. */
public record InverseJob(Context context, Robot robot, IkBatch batch, boolean all, boolean details) {
    public record Tally(long rows, long unsolved) {}

    private record Line(int row, IkStatus status, double[] joints, long slot) {}

    /** The size that the batch should have. */
    public static int batchSize(Robot robot) {
        return Block.rowsFor(16 * robot.joints().size());
    }

    public Tally run(Path targetFile, FrameReader.Hints hints, FrameReader.Needs needs, @Nullable Path nearFile)
            throws IOException {
        FrameReader targets = new FrameReader(context.open(targetFile), hints, needs, batch.size(), context.warnings());
        NearJoints near = nearFile == null
                ? null
                : new NearJoints(new JointReader(context.open(nearFile), robot, context.warnings()), batch.near());
        List<Field> extra =
                details ? List.of(all ? new Field("slot", Type.I64) : new Field("residual", Type.F64)) : List.of();
        TableWriter out = context.table(List.of(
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
            context.engine().copy(targets.frames(Order.POSE), batch.targets(), 0, block.count());
            context.engine().solve(batch, 0, block.count());
            total += block.count();
            unsolved += IntStream.range(0, block.count())
                    .filter(row -> batch.status(row) != IkStatus.OK)
                    .count();
            write(out, block, repeats, targets.carried());
        }
        out.commit();
        return new Tally(total, unsolved);
    }

    private void write(TableWriter out, Block block, Repeats repeats, List<Column> carried) throws IOException {
        List<Line> lines = IntStream.range(0, block.count())
                .boxed()
                .flatMap(row -> lines(row).stream())
                .toList();
        Column numbers = repeats.next(block, lines.stream().mapToInt(Line::row).toArray());
        Column statuses = new Column.Texts(lines.stream()
                .map(line -> line.status.name().toLowerCase(Locale.ROOT))
                .toArray(String[]::new));
        double[][] joints = new double[robot.inputs().size()][];
        Arrays.setAll(
                joints, k -> lines.stream().mapToDouble(line -> line.joints[k]).toArray());
        Column detail = all
                ? new Column.Wholes(lines.stream().mapToLong(Line::slot).toArray())
                : new Column.Reals(IntStream.range(0, block.count())
                        .mapToDouble(batch::residual)
                        .toArray());
        out.write(
                lines.size(),
                List.of(
                        List.of(numbers, statuses),
                        Column.of(joints),
                        details ? List.of(detail) : List.of(),
                        repeats.spread(carried)));
    }

    private List<Line> lines(int row) {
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
}
