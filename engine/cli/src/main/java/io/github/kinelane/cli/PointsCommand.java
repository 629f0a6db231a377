package io.github.kinelane.cli;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.io.internal.cloud.Carrier;
import io.github.kinelane.io.internal.cloud.CloudJob;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.FrameReader;
import io.github.kinelane.io.internal.table.Source;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Moves points from frames to their parent, with velocities and accelerations if either input has rates.",
        footer = "  kinelane points examples/mount.csv examples/scan.csv")
final class PointsCommand extends Job {
    @Parameters(index = "0", paramLabel = "FRAMES", description = "A frame for each point, or one for all.")
    Path frameFile = Path.of("");

    @Parameters(index = "1", paramLabel = "POINTS", description = CloudOptions.HELP)
    Path pointFile = Path.of("");

    @Option(names = "--to-local", description = "Move points from the parent into the frames instead.")
    boolean toLocal;

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    CloudOptions cloudOptions = new CloudOptions();

    @Override
    void run() throws IOException {
        Source points = open(pointFile);
        Carrier.Factory carriers = (fields, rows) -> rowByRow(frameOptions.open(this, frameFile, rows), points);
        new CloudJob(engine(), points, carriers, toLocal, cloudOptions.open(this), warnings()).run();
    }

    private static Carrier rowByRow(FrameReader frames, Source points) {
        Frame single = frames.single();
        return single != null
                ? Carrier.of(single)
                : new Carrier() {
                    @Override
                    public Order order() {
                        return frames.order();
                    }

                    @Override
                    public Load next(Block block, Order order) throws IOException {
                        return new Load(block, frames.matching(block.count(), points, order));
                    }
                };
    }
}
