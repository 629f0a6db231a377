package io.github.kinelane.custom;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.compiler.generator.KernelSource;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.formulas.GenerateCore;
import io.github.kinelane.internal.generated.AllKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Code;
import io.github.kinelane.internal.kernel.Kernel;
import io.github.kinelane.internal.kernel.KernelAudit;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Pass;
import io.github.kinelane.internal.kernel.PassInfo;
import io.github.kinelane.internal.kernel.Platform;
import io.github.kinelane.internal.kernel.Scratch;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Every built-in formula as the bytecode that users' formulas become, against the Java that the build printed for it.
 */
class BackEndsTest {
    /** Runs vector code, uncompiled, where scalar code is asked for. */
    private record VectorsFirst(AssembledCode code) implements Code {
        @Override
        public PassInfo[] infos(boolean floats) {
            return code.infos(floats);
        }

        @Override
        public Pass load(boolean floats, boolean unused, int pass, int attempt) throws ReflectiveOperationException {
            Pass scalar = code.load(floats, false, pass, 0);
            if (infos(floats)[pass].vectors() == PassInfo.VectorKind.NONE) {
                return scalar;
            }
            Pass vector = code.load(floats, true, pass, 0);
            return new Pass() {
                @Override
                public int run(Call call, Scratch scratch, int from, int to) {
                    for (int start = from; start < to; start += Lanes.FLOAT_BLOCK) {
                        int end = start + Lanes.FLOAT_BLOCK;
                        scalar.run(call, scratch, vector.run(call, scratch, start, end), end);
                    }
                    return to;
                }
            };
        }

        @Override
        public String toString() {
            return code.toString();
        }
    }

    @Test
    void bytecodeGivesThePrintedKernelsBits() {
        assumeTrue(Platform.vectorObstacle() == null);
        Iterator<Kernel> printed = AllKernels.ALL.iterator();
        for (Catalogue catalogue : GenerateCore.kernels()) {
            for (Catalogue.Entry entry : catalogue.entries()) {
                for (Formula formula : entry.variants()) {
                    Kernel expected = printed.next();
                    compare(expected, formula, false);
                    if (entry.floats()) {
                        compare(expected, formula, true);
                    }
                }
            }
        }
        assertFalse(printed.hasNext());
    }

    private static void compare(Kernel expected, Formula formula, boolean floats) {
        KernelSource source = new KernelSource(formula, floats);
        AssembledCode code = new AssembledCode(
                source,
                new AssembledCode.Outline(
                        expected.toString(), floats, formula.uniformCount(), formula.outputBits(), List.of()));
        KernelAudit.assertSameBits(expected, code.kernel(), floats);
        KernelAudit.assertSameBits(
                expected,
                new Kernel(
                        new VectorsFirst(code),
                        source.laneBits(),
                        formula.outputBits(),
                        source.places(),
                        source.spillLanes()),
                floats);
    }
}
