package io.github.kinelane.bench.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The works here only advance a made-up clock, so the tests do not depend on the machine's speed. */
class TurnsTest {
    private long now;
    private int slowdown = 1;
    private int cached = -1;

    /** A call costs ten times as much where another work ran last. */
    private Runnable work(int id, long nanos) {
        return () -> {
            now += nanos * slowdown * (cached == id ? 1 : 10);
            cached = id;
        };
    }

    private static SideTimes times(Turns turns, int side) {
        return new SideTimes(new Side("job/side", 1), turns.nanosACall(side).toArray(), 0);
    }

    @Test
    void aRatioSurvivesSlowSpellsAndColdCaches() {
        Turns turns = new Turns(List.of(work(0, 1000), work(1, 3000)), () -> now);
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            slowdown = 1 + random.nextInt(5);
            turns.playRound();
        }
        assertEquals(3, times(turns, 0).gainOn(times(turns, 1)), 1e-12);
        assertEquals(1000, turns.nanosACall(0).min().orElseThrow());
    }

    @Test
    void afterTheWarmUpATurnHasManyCallsAndLastsUnderAMillisecond() {
        Turns turns = new Turns(List.of(work(0, 1000), work(1, 30_000)), () -> now);
        turns.warmUp(20_000_000);
        long start = now;
        turns.playRound();
        assertTrue(now - start > 400_000 && now - start < 1_000_000, "a round took " + (now - start));
    }
}
