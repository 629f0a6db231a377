package io.github.kinelane.formulas;

import io.github.kinelane.compiler.generator.Generator;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Graph;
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

    public static void main(String[] args) throws IOException {
        // These catalogues share a graph, and in this order give the released bits. A new one gets a graph of its own.
        Graph released = new Graph();
        Catalogue frames = FrameFormulas.kernels(released);
        Catalogue points = PointFormulas.kernels(released);
        Catalogue joints = JointFormulas.kernels(released);
        Catalogue motions = MotionFormulas.kernels(released);
        Generator generator = new Generator(Path.of(args[0]), "io.github.kinelane.internal.generated")
                .using(Order.class, API)
                .using(Basis.class, API)
                .using(IntakeFormulas.MatrixOrder.class, API)
                .using(MotionFormulas.Interpolation.class, API)
                .enumLike(Standing.class)
                .kernels(List.of(
                        frames,
                        points,
                        joints,
                        motions,
                        RotationFormulas.kernels(released),
                        QuaternionFormulas.algebra("QuaternionKernels", released),
                        JacobianFormulas.kernels(released),
                        SearchFormulas.kernels(),
                        ClosedFormFormulas.kernels(),
                        PointFormulas.manyPoints(),
                        RolloutFormulas.kernels(),
                        VerletFormulas.kernels(),
                        HistoryFormulas.kernels(),
                        MotionFormulas.paths(motions),
                        CopyFormulas.kernels(),
                        IntakeFormulas.kernels()));
        for (Catalogue singles : List.of(
                FrameFormulas.singles(released),
                QuaternionFormulas.algebra("QuaternionSingles", released),
                MotionFormulas.singles(released),
                HistoryFormulas.singles(),
                RotationFormulas.singles(released))) {
            generator.singles(singles);
        }
        generator.removeStaleFiles();
    }
}
