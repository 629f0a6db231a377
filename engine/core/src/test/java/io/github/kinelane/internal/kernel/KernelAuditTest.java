package io.github.kinelane.internal.kernel;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.internal.generated.AllKernels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelAuditTest {
    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void everyKernelHasItsTwinsBitsAndMakesNoGarbage(int bits) throws Exception {
        assumeTrue(Boolean.getBoolean("kinelane.thorough") || bits == Platform.vectorBits());
        KernelAudit.assertPasses(AllKernels.class, 21, bits);
    }
}
