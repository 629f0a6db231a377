package io.github.kinelane.formulas;

import io.github.kinelane.compiler.generator.Generator;
import io.github.kinelane.formulas.frame.FrameFormulas;
import io.github.kinelane.formulas.frame.MotionFormulas;
import io.github.kinelane.formulas.frame.PointFormulas;
import io.github.kinelane.formulas.robot.InverseFormulas;
import io.github.kinelane.formulas.robot.JointFormulas;
import io.github.kinelane.formulas.rotation.QuaternionFormulas;
import io.github.kinelane.formulas.rotation.RotationFormulas;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The build step that writes the library's kernels under the source root given as the only argument. */
public final class GenerateCore {
    private GenerateCore() {}

    public static void main(String[] args) throws IOException {
        new Generator(Path.of(args[0]), "io.github.kinelane.internal.generated")
                .kernels(List.of(
                        FrameFormulas.kernels(),
                        PointFormulas.kernels(),
                        JointFormulas.kernels(),
                        MotionFormulas.kernels(),
                        RotationFormulas.kernels(),
                        QuaternionFormulas.kernels(),
                        InverseFormulas.kernels()))
                .singles(MotionFormulas.addSingles(QuaternionFormulas.addSingles(FrameFormulas.singles())))
                .removeStaleFiles();
    }
}
