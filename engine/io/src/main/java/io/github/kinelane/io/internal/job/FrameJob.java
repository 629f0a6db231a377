package io.github.kinelane.io.internal.job;

import io.github.kinelane.FramePool;
import io.github.kinelane.Frames;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.Oriented;
import io.github.kinelane.io.internal.meaning.Placement;
import io.github.kinelane.io.internal.meaning.Rigidity;
import io.github.kinelane.io.internal.rows.Block;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Combines frame tables row by row. A table of one row applies to every row. */
public record FrameJob(Context context, Operation operation, FrameOutput output) {
    private static final int ROWS = 1024;

    public enum Operation {
        /** Composes two or more tables, from tip to root. */
        COMPOSE,
        INVERT,
        /** The first table as seen from the second. */
        RELATIVE
    }

    public void run(List<Path> files, FrameReader.Hints hints) throws IOException {
        List<FrameReader> readers = new ArrayList<>();
        for (Path file : files) {
            readers.add(context.frames(file, hints, ROWS));
        }
        Order order = readers.stream().map(FrameReader::order).reduce(Order.POSE, Order::max);
        List<FrameReader> varying =
                readers.stream().filter(reader -> reader.single() == null).toList();
        List<FrameReader> carriers = varying.isEmpty() ? readers : varying;
        FrameReader lead = carriers.get(0);
        FrameWriter out = output.open(
                context,
                order,
                carriers.stream()
                        .flatMap(reader -> reader.carriedFields().stream())
                        .toList(),
                lead.source());
        carriers.forEach(reader -> Oriented.warn(reader.source(), reader.carriedFields()));
        FramePool result = FramePool.allocate(ROWS, order);
        while (true) {
            int most = ROWS;
            for (FrameReader reader : varying) {
                most = reader.limit(most);
            }
            Block block = lead.next(most);
            List<Frames> inputs = new ArrayList<>();
            for (FrameReader reader : readers) {
                inputs.add(reader == lead ? lead.frames(order) : reader.matching(block.count(), lead.source(), order));
            }
            if (block.count() == 0) {
                break;
            }
            for (FrameReader reader : varying) {
                Pairing.check(lead.source(), lead.carriedFields(), lead.carried(), reader, block.count());
            }
            checkNames(readers);
            checkReach(readers);
            apply(inputs, result, block.count());
            out.write(
                    result,
                    carriers.stream()
                            .flatMap(reader -> reader.carried().stream())
                            .toList(),
                    block);
        }
        out.commit();
    }

    private void apply(List<Frames> inputs, FramePool out, int count) {
        Kinelane engine = context.engine();
        switch (operation) {
            case COMPOSE -> {
                for (int k = 1; k < inputs.size(); k++) {
                    engine.compose(k == 1 ? inputs.get(0) : out, inputs.get(k), out, 0, count);
                }
            }
            case INVERT -> engine.invert(inputs.get(0), out, 0, count);
            case RELATIVE -> engine.relative(inputs.get(0), inputs.get(1), out, 0, count);
        }
    }

    /** Where tables name their frames, each must be in the next one's frame, or both in the same. */
    private void checkNames(List<FrameReader> readers) {
        for (int k = 1; k < readers.size(); k++) {
            Source source = readers.get(k - 1).source();
            String parent = readers.get(k - 1).placement().parent();
            Placement next = readers.get(k).placement();
            boolean composes = operation == Operation.COMPOSE;
            String met = composes ? next.child() : next.parent();
            if (Placement.differ(parent, met)) {
                source.warnOnce(
                        FrameJob.class,
                        0,
                        "its frames are in " + Source.quote(parent) + ", but those of "
                                + readers.get(k).source().name() + (composes ? " are of " : " are in ")
                                + Source.quote(met) + "; the two are taken for one frame");
            }
        }
    }

    /** A rotation acts on the positions of the tables before it, and in an inverse on its own too. */
    private void checkReach(List<FrameReader> readers) {
        for (int k = 0; k < readers.size(); k++) {
            Rigidity rigidity = readers.get(k).rigidity();
            int end = operation == Operation.COMPOSE ? k : operation == Operation.INVERT ? 1 : 2 * k;
            for (int before = 0; before < end && rigidity.reach() < Double.POSITIVE_INFINITY; before++) {
                rigidity.moved(readers.get(before).furthest());
            }
        }
    }
}
