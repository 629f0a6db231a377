package io.github.kinelane.io.internal.job;

import io.github.kinelane.Frame;
import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.JointReader;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.TableWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes joints for each row of a table of targets. */
public final class InverseJob {
    /** What is written for a row. */
    public enum Wanted {
        NEAREST,
        /** A line for each closed-form solution. */
        ALL,
        /** The solution nearest that of the row before. */
        PATH
    }

    /** {@code roundingStep} is the power of ten that the unsolved positions seem to be rounded to, or 0. */
    public record Summary(long rows, long unsolved, long jumps, long firstJump, double roundingStep) {}

    /** A table of postures. It is opened before the batch is built, since its columns say which joints to hold. */
    public static final class Posture {
        private final JointReader reader;

        public Posture(Source source, Robot robot) throws IOException {
            reader = new JointReader(source, robot, JointReader.Purpose.POSTURE);
        }

        public List<String> joints() {
            return reader.named();
        }
    }

    /** Positions with fewer decimals were typed, and are meant as they are. */
    private static final int FEWEST_DECIMALS = 3;

    private static final int MOST_DECIMALS = 9;

    private final Context context;
    private final Robot robot;
    private final IkBatch batch;
    private final Wanted lines;
    private final boolean details;
    private final RepeatedRows repeatedRows = new RepeatedRows();
    private long rows;
    private long unsolved;
    private long jumps;
    private long firstJump;
    private int decimals;

    /** Whether a path has joints to measure its next jump from. */
    private boolean underWay;

    public InverseJob(Context context, Robot robot, IkBatch batch, Wanted lines, boolean details) {
        this.context = context;
        this.robot = robot;
        this.batch = batch;
        this.lines = lines;
        this.details = details;
    }

    /** The size that the batch should have. */
    public static int batchSize(Robot robot) {
        return Block.rowsFor(16 * robot.joints().size());
    }

    public Summary run(
            Path targetFile,
            FrameReader.Hints hints,
            FrameReader.Needs needs,
            @Nullable Path nearFile,
            @Nullable Posture given)
            throws IOException {
        FrameReader targets = new FrameReader(context.open(targetFile), hints, needs, batch.size());
        NearJoints near = nearFile == null
                ? null
                : new NearJoints(
                        new JointReader(context.open(nearFile), robot, JointReader.Purpose.STATES),
                        batch.near(),
                        batch.frameJoints().stream().collect(Collectors.toMap(joint -> joint, batch::nearJointFrames)));
        NearJoints posture = given == null
                ? null
                : new NearJoints(
                        given.reader,
                        batch.posture(),
                        batch.frameJoints().stream()
                                .collect(Collectors.toMap(joint -> joint, batch::postureJointFrames)));
        if (near != null && lines == Wanted.PATH) {
            near.loadStart();
            underWay = true;
        }
        TableWriter out = context.table(List.of(
                List.of(RepeatedRows.ROW, new Field("status", Type.TEXT)),
                Field.reals(robot.inputs().stream()
                        .map(joint -> joint.name() + (isInDegrees(joint) ? " [deg]" : ""))
                        .toList()),
                Field.reals(batch.frameJoints().stream()
                        .flatMap(joint -> Frame.COLUMNS.stream()
                                .limit(Order.POSE.frameWidth())
                                .map(part -> joint + "." + part))
                        .toList()),
                Field.reals(lines == Wanted.PATH ? List.of("jump") : List.of()),
                details
                        ? List.of(lines == Wanted.ALL ? new Field("slot", Type.I64) : new Field("residual", Type.F64))
                        : List.of(),
                targets.carriedFields()));
        while (true) {
            Block block = targets.next();
            if (near != null && lines != Wanted.PATH) {
                near.load(block.count(), targets.source());
            }
            if (posture != null) {
                posture.load(block.count(), targets.source());
            }
            if (block.count() == 0) {
                break;
            }
            context.engine().copy(targets.frames(Order.POSE), batch.targets(), 0, block.count());
            solve(block.count());
            count(block.count(), targets.numbers());
            if (lines == Wanted.ALL) {
                writeAll(out, block, targets.carried());
            } else {
                writeNearest(out, block, targets.carried());
            }
            rows += block.count();
        }
        out.commit();
        return new Summary(
                rows,
                unsolved,
                jumps,
                firstJump,
                decimals >= FEWEST_DECIMALS && decimals <= MOST_DECIMALS ? Math.pow(10, -decimals) : 0);
    }

    private void solve(int count) {
        if (lines != Wanted.PATH) {
            context.engine().solve(batch, 0, count);
            return;
        }
        for (int row = 0; row < count; row++) {
            context.engine().follow(batch, row, row + 1);
            batch.near().move(row, (row + 1) % count);
            for (String joint : batch.frameJoints()) {
                batch.nearJointFrames(joint).move(row, (row + 1) % count);
            }
        }
    }

    private void count(int count, double[][] targets) {
        for (int row = 0; row < count; row++) {
            if (batch.status(row) == IkStatus.OK) {
                continue;
            }
            unsolved++;
            for (int k = 0; k < 3; k++) {
                decimals = Math.max(
                        decimals,
                        BigDecimal.valueOf(targets[k][row]).stripTrailingZeros().scale());
            }
        }
    }

    private boolean isInDegrees(Joint joint) {
        return context.inputChoices().degrees && joint.type() == JointType.REVOLUTE;
    }

    private List<Column> written(double[][] joints) {
        for (int input = 0; input < joints.length; input++) {
            if (isInDegrees(robot.inputs().get(input))) {
                joints[input] =
                        Arrays.stream(joints[input]).map(Math::toDegrees).toArray();
            }
        }
        return Column.of(joints);
    }

    private List<Column> jointFrames(int count) {
        List<Column> columns = new ArrayList<>();
        for (String joint : batch.frameJoints()) {
            double[][] numbers = new double[Order.POSE.frameWidth()][count];
            batch.jointFrames(joint).copyTo(numbers, 0, 0, count);
            columns.addAll(Column.of(numbers));
        }
        return columns;
    }

    private static String word(IkStatus status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    private void writeNearest(TableWriter out, Block block, List<Column> carried) throws IOException {
        int count = block.count();
        double[][] joints = new double[batch.joints().width()][count];
        double[] residuals = new double[count];
        double[] steps = new double[count];
        String[] statuses = new String[count];
        batch.joints().copyTo(joints, 0, 0, count);
        batch.copyResidualsTo(residuals, 0, 0, count);
        for (int row = 0; row < count; row++) {
            boolean jumped = underWay && batch.hasJumped(row);
            steps[row] = underWay ? batch.jump(row) : 0;
            statuses[row] = jumped ? "jumped" : word(batch.status(row));
            if (jumped && jumps++ == 0) {
                firstJump = rows + row;
            }
            underWay |= batch.status(row) == IkStatus.OK;
        }
        out.write(
                count,
                List.of(
                        List.of(
                                repeatedRows.next(
                                        block, IntStream.range(0, count).toArray()),
                                new Column.Texts(statuses)),
                        written(joints),
                        jointFrames(count),
                        lines == Wanted.PATH ? List.of(new Column.Reals(steps)) : List.of(),
                        details ? List.of(new Column.Reals(residuals)) : List.of(),
                        carried));
    }

    /** A row with no solution gets one line, which holds the near joints as each of its slots does. */
    private void writeAll(TableWriter out, Block block, List<Column> carried) throws IOException {
        int width = batch.joints().width();
        IkStatus[] statuses = new IkStatus[IkBatch.SLOTS * block.count()];
        double[] solutions = new double[width * statuses.length];
        batch.copySolutionsTo(solutions, statuses, 0, block.count());
        int[] kept = IntStream.range(0, statuses.length)
                .filter(k -> statuses[k] != IkStatus.UNREACHABLE
                        || (k % IkBatch.SLOTS == 0
                                && Arrays.stream(statuses, k, k + IkBatch.SLOTS)
                                        .allMatch(status -> status == IkStatus.UNREACHABLE)))
                .toArray();
        double[][] joints = new double[width][];
        Arrays.setAll(
                joints,
                joint -> Arrays.stream(kept)
                        .mapToDouble(k -> solutions[k * width + joint])
                        .toArray());
        Column numbers = repeatedRows.next(
                block, Arrays.stream(kept).map(k -> k / IkBatch.SLOTS).toArray());
        long[] slots = Arrays.stream(kept)
                .mapToLong(k -> statuses[k] == IkStatus.UNREACHABLE ? -1 : k % IkBatch.SLOTS)
                .toArray();
        out.write(
                kept.length,
                List.of(
                        List.of(
                                numbers,
                                new Column.Texts(Arrays.stream(kept)
                                        .mapToObj(k -> word(statuses[k]))
                                        .toArray(String[]::new))),
                        written(joints),
                        details ? List.of(new Column.Wholes(slots)) : List.of(),
                        repeatedRows.spread(carried)));
    }
}
