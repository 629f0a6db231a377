package io.github.kinelane.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class HugeAnglesTest {
    @Test
    void aReducedAngleHasTheSameSineAndCosine() {
        Random random = new Random(1);
        for (int exponent = 0; exponent < 1023; exponent++) {
            double angle = Math.scalb(1 + random.nextDouble(), exponent) * (exponent % 2 == 0 ? 1 : -1);
            assertEquals(StrictMath.sin(angle), StrictMath.sin(HugeAngles.reduce(angle)), 1e-15);
            assertEquals(StrictMath.cos(angle), StrictMath.cos(HugeAngles.reduce(angle)), 1e-15);
        }
    }
}
