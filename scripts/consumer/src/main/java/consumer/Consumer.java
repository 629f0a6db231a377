package consumer;

import io.github.kinelane.Kinelane;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.io.DhTable;
import io.github.kinelane.io.FrameTables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/** Uses the installed library as any other project would. */
public final class Consumer {
    private Consumer() {}

    /** Prints the library's module, whether it reached vector code, the x of an arm's tip, and a recording's edges. */
    public static void main(String[] args) throws IOException {
        Kinelane engine = Kinelane.create();
        RobotBatch batch = DhTable.readStandard(Path.of(args[0])).newBatch(64);
        double[] x = new double[batch.size()];
        Binding reach = Kernels.compile(
                        f -> f.write("x", f.frames("tips").position().x().exp().log()))
                .bind()
                .set("tips", batch.link("link6"))
                .set("x", x);
        engine.warmUp(() -> {
            engine.forward(batch);
            reach.run(engine);
        });
        String module = Objects.requireNonNullElse(Kinelane.class.getModule().getName(), "unnamed");
        int edges = FrameTables.readHistory(Path.of(args[1])).edges().size();
        System.out.println(module + (engine.isVectorised() ? " vectorised " : " scalar ") + (float) x[63] + " " + edges);
    }
}
