package io.github.kinelane.io.internal.job;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.JointReader;
import io.github.kinelane.io.internal.meaning.Results;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the frames of some links, in the root link or as seen from an observer, for each row of a joint table. */
public record ForwardJob(
        Context context,
        Robot robot,
        List<String> links,
        @Nullable String observer,
        FrameOutput output) {
    public void run(Path jointFile, @Nullable Path baseFile, FrameReader.Hints hints) throws IOException {
        String[] needed = links.toArray(String[]::new);
        JointReader joints = new JointReader(context.open(jointFile), robot, JointReader.Purpose.CARRIED_STATES);
        int rows = Block.rowsFor(
                Frame.COLUMNS.size() * needed.length + 3 * robot.joints().size());
        FrameReader base = baseFile == null ? null : context.frames(baseFile, hints, rows);
        Order order = base == null ? joints.order() : joints.order().max(base.order());
        RobotBatch.Builder builder = robot.batch(rows).order(order).links(needed);
        if (observer != null) {
            builder.relativeTo(observer);
        }
        RobotBatch batch = (base == null ? builder : builder.movingBase()).build();
        boolean baseCarries = base != null && base.single() == null;
        List<Field> carried = new ArrayList<>(joints.carriedFields());
        carried.addAll(baseCarries ? requireNonNull(base).carriedFields() : List.of());
        FrameWriter.Target target = output.target(context);
        FrameSink out = target.format().carries() && target.times() == null
                ? table(target.out(), batch, order, carried, joints.source())
                : path(context.closeLater(new FrameWriter(target, order, carried, joints.source())), batch);

        while (true) {
            Block block = joints.read(batch.joints(), batch::setJointFrame, base == null ? rows : base.limit(rows));
            if (base != null) {
                context.engine()
                        .copy(base.matching(block.count(), joints.source(), order), batch.base(), 0, block.count());
            }
            if (block.count() == 0) {
                break;
            }
            context.engine().forward(batch, 0, block.count());

            List<Column> columns = new ArrayList<>(joints.carried(block));
            if (baseCarries) {
                Pairing.check(joints.source(), joints.carriedFields(), columns, requireNonNull(base), block.count());
                columns.addAll(base.carried());
            }
            out.write(block, columns);
        }
        out.commit();
    }

    /** Takes the batch's frames for each block of rows. */
    private interface FrameSink {
        void write(Block block, List<Column> carried) throws IOException;

        void commit() throws IOException;
    }

    private FrameSink table(Destination to, RobotBatch batch, Order order, List<Field> carried, Source source)
            throws IOException {
        TableWriter out = context.closeLater(new TableWriter(
                to,
                List.of(
                        List.of(RepeatedRows.ROW, new Field("link", Type.TEXT)),
                        Field.reals(Frame.COLUMNS.subList(0, order.frameWidth())),
                        carried)));
        RepeatedRows repeatedRows = new RepeatedRows();
        return new FrameSink() {
            @Override
            public void write(Block block, List<Column> columns) throws IOException {
                out.write(
                        block.count() * links.size(),
                        List.of(
                                repeatedRows.next(block, links),
                                interleave(batch, order, source, block),
                                repeatedRows.spread(columns)));
            }

            @Override
            public void commit() throws IOException {
                out.commit();
            }
        };
    }

    private FrameSink path(FrameWriter out, RobotBatch batch) {
        if (links.size() != 1) {
            throw new IllegalArgumentException("a trajectory is the path of one link; choose it with --link "
                    + Source.argument(links.get(links.size() - 1)));
        }
        return new FrameSink() {
            @Override
            public void write(Block block, List<Column> columns) throws IOException {
                out.write(batch.link(links.get(0)), columns, block);
            }

            @Override
            public void commit() throws IOException {
                out.commit();
            }
        };
    }

    /** The frames' columns, with a line for each link of each row. */
    private List<Column> interleave(RobotBatch batch, Order order, Source source, Block block) throws IOException {
        double[][] lines = new double[order.frameWidth()][block.count() * links.size()];
        for (int link = 0; link < links.size(); link++) {
            double[][] columns = Results.columns(batch.link(links.get(link)), block.count(), source, block);
            for (int k = 0; k < columns.length; k++) {
                for (int row = 0; row < block.count(); row++) {
                    lines[k][row * links.size() + link] = columns[k][row];
                }
            }
        }
        return Column.of(lines);
    }
}
