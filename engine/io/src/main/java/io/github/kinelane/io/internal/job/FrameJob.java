package io.github.kinelane.io.internal.job;

import io.github.kinelane.FramePool;
import io.github.kinelane.Frames;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.rows.Block;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Combines frame tables row by row. A table of one row applies to every row. */
public record FrameJob(Context context, Operation operation, FrameOutput output) {
    private static final int ROWS = 1024;

    public enum Operation {
        /** Of two or more tables, from tip to root. */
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
}
