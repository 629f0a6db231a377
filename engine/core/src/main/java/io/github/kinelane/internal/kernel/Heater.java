package io.github.kinelane.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs vector code on scratch data until C2 has compiled it. Uncompiled, it is thousands of times slower and boxes
 * every vector, which is also how the end is told: compiled code allocates nothing.
 */
public final class Heater {
    private static final long FIRST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final int RETRIES = 3;
    private static final int BOXING_ROUNDS = 10;
    private static final int EMPTY_CALLS = 250;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final AtomicInteger QUEUED = new AtomicInteger();
    private static final ThreadPoolExecutor BACKGROUND =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Heater::daemon);

    /** The kernels that callers want as vectors, and that are not. */
    static final AtomicInteger BEHIND = new AtomicInteger();

    private final Twins twins;
    private final int length;
    private final Call ordinary;
    private final Call untamed;
    private final Scratch ordinaryScratch;
    private final Scratch untamedScratch;

    Heater(Twins twins, int length) {
        Species.prepare();
        this.twins = twins;
        this.length = length;
        ordinary = scratchCall(0.5);
        untamed = scratchCall(Double.NaN);
        ordinaryScratch = new Scratch(twins.floats, twins.kernel.spillLanes, Slabs.NONE);
        untamedScratch = new Scratch(twins.floats, twins.kernel.spillLanes, Slabs.NONE);
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(null, work, "kinelane-heater", 0, false);
        thread.setDaemon(true);
        return thread;
    }

    static void inBackground(Twins twins) {
        QUEUED.incrementAndGet();
        BACKGROUND.execute(new Runnable() {
            // Not a lambda, whose first use would make garbage on the caller's thread.
            @Override
            public void run() {
                try {
                    twins.heat();
                } finally {
                    QUEUED.decrementAndGet();
                }
            }
        });
    }

    /** How many of the kernels in use run as scalar code now, though vectors were wanted. */
    public static int behind() {
        return BEHIND.get();
    }

    /** What this thread has allocated, or −1 on a virtual thread. */
    static long allocatedBytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** Blocks until the background thread has nothing left to heat, or the caller is interrupted. */
    public static void await() {
        while (QUEUED.get() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    private Call scratchCall(double value) {
        Call call = Call.largest().start(twins.kernel);
        for (int operand = 0; operand < twins.kernel.operands; operand++) {
            int width = Math.max(1, twins.kernel.widths[operand]);
            Lanes lanes = Lanes.allocate(Pass.SPILL_ITEMS, width, twins.floats, Slabs.NONE);
            for (int lane = 0; lane < width; lane++) {
                lanes.fill(lane, value);
            }
            call.with(lanes);
        }
        Arrays.fill(call.uniforms, 0.5);
        return call;
    }

    /** Heats each pass, perhaps replacing it by a copy. False if one never compiled cleanly. */
    boolean heat(Pass[] passes) {
        for (int k = 0; k < passes.length; k++) {
            for (int attempt = 0; !heat(passes[k], FIRST_PATIENCE_NANOS * (attempt + 1)); attempt++) {
                if (attempt == RETRIES) {
                    Platform.warnOnce("Kinelane runs " + twins.kernel
                            + " scalar for now: the JIT did not compile its vector form cleanly");
                    return false;
                }
                // A large method is stuck for good if it entered tier 2 while C2 was busy, because C1 then cannot
                // compile it with profiling.
                passes[k] = twins.kernel.load(twins.floats, true, k, twins.nextAttempt());
            }
        }
        return true;
    }

    private boolean heat(Pass pass, long patienceNanos) {
        long deadline = System.nanoTime() + patienceNanos;
        long most = 0;
        int roundsBoxing = 0;
        for (int round = 0; System.nanoTime() - deadline < 0 && roundsBoxing < BOXING_ROUNDS; round++) {
            long before = allocatedBytes();
            // Every way through the code is taken, since one that C2 never saw would later drop back to the
            // interpreter.
            pass.run(ordinary, ordinaryScratch, 0, Math.min(Pass.SPILL_ITEMS, 8 * length));
            pass.run(untamed, untamedScratch, 0, 2 * length);
            long bytes = allocatedBytes() - before;
            if (before >= 0 && bytes == 0) {
                return true;
            }
            // Far less garbage than at first means that C2 is done, and has left some vector boxed.
            most = round == 1 ? bytes : most;
            roundsBoxing = bytes < most / 8 ? roundsBoxing + 1 : 0;
            // Empty calls count towards the JIT's thresholds too, and make far less garbage.
            for (int k = 0; k < EMPTY_CALLS; k++) {
                pass.run(ordinary, ordinaryScratch, 0, 0);
            }
            LockSupport.parkNanos(round < 30 ? 100_000 : 10_000_000);
        }
        return false;
    }
}
