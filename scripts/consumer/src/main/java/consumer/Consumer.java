package consumer;

import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.DhTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/** Uses the installed library as any other project would. */
public final class Consumer {
    private Consumer() {}

    /** Prints the library's module, whether it reached vector code, and the x of an arm's tip. */
    public static void main(String[] args) throws IOException {
        Kinelane engine = Kinelane.create();
        RobotBatch batch = DhTable.readStandard(Path.of(args[0])).newBatch(64);
        engine.warmUp(() -> engine.forward(batch));
        double x = batch.link("link6").get(63, new Frame()).getPosition(new double[3])[0];
        String module = Objects.requireNonNullElse(Kinelane.class.getModule().getName(), "unnamed");
        System.out.println(module + (engine.isVectorised() ? " vectorised " : " scalar ") + (float) x);
    }
}
