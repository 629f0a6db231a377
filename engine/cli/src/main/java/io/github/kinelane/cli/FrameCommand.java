package io.github.kinelane.cli;

import io.github.kinelane.FramePool;
import io.github.kinelane.Frames;
import io.github.kinelane.Order;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.FrameReader;
import io.github.kinelane.io.internal.table.FrameWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that combine frame tables row by row. A table of one row applies to every row. */
abstract class FrameCommand extends Job {
    private static final int ROWS = 1024;

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    FrameOutputOptions outputOptions = new FrameOutputOptions();

    abstract List<Path> files();

    abstract void apply(List<Frames> inputs, FramePool out, int count);

    @Override
    final void run() throws IOException {
        List<FrameReader> readers = new ArrayList<>();
        for (Path file : files()) {
            readers.add(frameOptions.open(this, file, ROWS));
        }
        Order order = readers.stream().map(FrameReader::order).reduce(Order.POSE, Order::max);
        List<FrameReader> varying =
                readers.stream().filter(reader -> reader.single() == null).toList();
        List<FrameReader> carriers = varying.isEmpty() ? readers : varying;
        FrameReader lead = carriers.get(0);
        FrameWriter out = outputOptions.open(
                this,
                order,
                carriers.stream()
                        .flatMap(reader -> reader.carriedFields().stream())
                        .toList(),
                lead.source());
        FramePool result = FramePool.allocate(ROWS, order);
        while (true) {
            Block block = lead.next();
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

    @Command(
            description = "Composes frames from tip to root: A is given in B, B in C, and so on.",
            footer = "  kinelane compose examples/mount.csv examples/trajectory.tum")
    static final class Compose extends FrameCommand {
        @Parameters(
                arity = "2..*",
                paramLabel = "FRAMES",
                description = "Frame tables. One of a single row applies to every row.")
        List<Path> files = new ArrayList<>();

        @Override
        List<Path> files() {
            return files;
        }

        @Override
        void apply(List<Frames> inputs, FramePool out, int count) {
            for (int k = 1; k < inputs.size(); k++) {
                engine().compose(k == 1 ? inputs.get(0) : out, inputs.get(k), out, 0, count);
            }
        }
    }

    @Command(
            description = "Inverts frames: the parent as seen from each.",
            footer = "  kinelane invert examples/mount.csv")
    static final class Invert extends FrameCommand {
        @Parameters(paramLabel = "A", description = "A frame table.")
        Path file = Path.of("");

        @Override
        List<Path> files() {
            return List.of(file);
        }

        @Override
        void apply(List<Frames> inputs, FramePool out, int count) {
            engine().invert(inputs.get(0), out, 0, count);
        }
    }

    @Command(
            description = "A as seen from B, where both have the same parent.",
            footer = "  kinelane relative examples/targets.csv examples/mount.csv")
    static final class Relative extends FrameCommand {
        @Parameters(index = "0", paramLabel = "A", description = "A frame table.")
        Path seen = Path.of("");

        @Parameters(index = "1", paramLabel = "B", description = "The observer's frame table.")
        Path observer = Path.of("");

        @Override
        List<Path> files() {
            return List.of(seen, observer);
        }

        @Override
        void apply(List<Frames> inputs, FramePool out, int count) {
            engine().relative(inputs.get(0), inputs.get(1), out, 0, count);
        }
    }
}
