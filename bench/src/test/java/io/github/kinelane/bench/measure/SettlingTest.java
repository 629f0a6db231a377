package io.github.kinelane.bench.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class SettlingTest {
    @Test
    void aForkIsUnsettledIfItIsStillSpeedingUpOrSteadyButSlow() {
        List<double[]> forks =
                List.of(new double[] {20, 21, 20}, new double[] {24, 23, 26}, new double[] {700, 22, 20}, new double[] {
                    700, 705, 698
                });
        assertEquals(
                List.of(true, true, false, false),
                forks.stream().map(fork -> Settling.isSettled(fork, forks)).toList());
    }
}
