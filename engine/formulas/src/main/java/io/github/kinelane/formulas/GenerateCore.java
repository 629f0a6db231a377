package io.github.kinelane.formulas;

import io.github.kinelane.compiler.generator.Generator;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.formulas.copy.CopyFormulas;
import io.github.kinelane.formulas.copy.IntakeFormulas;
import io.github.kinelane.formulas.frame.FrameFormulas;
import io.github.kinelane.formulas.frame.HistoryFormulas;
import io.github.kinelane.formulas.frame.MotionFormulas;
import io.github.kinelane.formulas.frame.Order;
import io.github.kinelane.formulas.frame.PointFormulas;
import io.github.kinelane.formulas.frame.VerletFormulas;
import io.github.kinelane.formulas.robot.ClosedFormFormulas;
import io.github.kinelane.formulas.robot.JacobianFormulas;
import io.github.kinelane.formulas.robot.JointFormulas;
import io.github.kinelane.formulas.robot.RolloutFormulas;
import io.github.kinelane.formulas.robot.SearchFormulas;
import io.github.kinelane.formulas.robot.Standing;
import io.github.kinelane.formulas.rotation.Basis;
import io.github.kinelane.formulas.rotation.QuaternionFormulas;
import io.github.kinelane.formulas.rotation.RotationFormulas;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The build step that writes the library's kernels under the source root given as the only argument. */
public final class GenerateCore {
    private static final String API = "io.github.kinelane";

    private GenerateCore() {}

    /** Every catalogue of batch kernels. */
    public static List<Catalogue> kernels() {
        Catalogue motions = MotionFormulas.kernels();
        return List.of(
                FrameFormulas.kernels(),
                PointFormulas.kernels(),
                JointFormulas.kernels(),
                motions,
                RotationFormulas.kernels(),
                QuaternionFormulas.algebra("QuaternionKernels"),
                JacobianFormulas.kernels(),
                SearchFormulas.kernels(),
                ClosedFormFormulas.kernels(),
                PointFormulas.manyPoints(),
                RolloutFormulas.kernels(),
                VerletFormulas.kernels(),
                HistoryFormulas.kernels(),
                MotionFormulas.paths(motions),
                CopyFormulas.kernels(),
                IntakeFormulas.kernels());
    }

    public static void main(String[] args) throws IOException {
        Generator generator = new Generator(Path.of(args[0]), "io.github.kinelane.internal.generated")
                .using(Order.class, API)
                .using(Basis.class, API)
                .using(IntakeFormulas.MatrixOrder.class, API)
                .using(MotionFormulas.Interpolation.class, API)
                .enumLike(Standing.class)
                .kernels(kernels());
        for (Catalogue singles : List.of(
                FrameFormulas.singles(),
                QuaternionFormulas.algebra("QuaternionSingles"),
                MotionFormulas.singles(),
                HistoryFormulas.singles(),
                RotationFormulas.singles())) {
            generator.singles(singles);
        }
        generator.removeStaleFiles();
    }
}
