package io.github.kinelane.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WorkersTest {
    private static Task task(BiConsumer<Integer, Integer> work) {
        return new Task() {
            @Override
            public void run(Workspace space, int from, int to) {
                work.accept(from, to);
            }

            @Override
            public int grain() {
                return 100;
            }
        };
    }

    @Test
    void everyItemIsDoneExactlyOnce() {
        Random random = new Random(2);
        try (Workers workers = new Workers(3, BackoffIdleStrategy::new)) {
            for (int round = 0; round < 300; round++) {
                int[] done = new int[9000];
                int from = random.nextInt(500);
                int to = from + random.nextInt(8000);
                workers.run(
                        task((start, end) -> IntStream.range(start, end).forEach(item -> done[item]++)),
                        new Workspace(),
                        from,
                        to);
                assertArrayEquals(
                        IntStream.range(0, done.length)
                                .map(item -> item >= from && item < to ? 1 : 0)
                                .toArray(),
                        done);
            }
        }
    }

    @Test
    void aSmallTaskStaysOnTheCaller() {
        List<Thread> threads = new ArrayList<>();
        try (Workers workers = new Workers(1, BackoffIdleStrategy::new)) {
            workers.run(task((from, to) -> threads.add(Thread.currentThread())), new Workspace(), 0, 199);
        }
        assertEquals(List.of(Thread.currentThread()), threads);
    }

    @Test
    @Timeout(20)
    void aWorkersFailureReachesTheCallerAndTheWorkersGoOn() {
        Thread caller = Thread.currentThread();
        AtomicBoolean workerRan = new AtomicBoolean();
        Task failing = task((from, to) -> {
            while (Thread.currentThread() == caller && !workerRan.get()) {
                Thread.yield();
            }
            if (Thread.currentThread() != caller) {
                workerRan.set(true);
                throw new IllegalStateException("from a worker");
            }
        });
        try (Workers workers = new Workers(1, BackoffIdleStrategy::new)) {
            assertEquals(
                    "from a worker",
                    assertThrows(IllegalStateException.class, () -> workers.run(failing, new Workspace(), 0, 5000))
                            .getMessage());
            AtomicInteger items = new AtomicInteger();
            workers.run(task((from, to) -> items.addAndGet(to - from)), new Workspace(), 0, 5000);
            assertEquals(5000, items.get());
        }
    }
}
