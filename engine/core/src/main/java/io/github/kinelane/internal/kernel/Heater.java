package io.github.kinelane.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs one pass's vector code on scratch data until C2 has compiled it. Uncompiled, it is thousands of times slower and
 * boxes every vector, which is also how the end is told: compiled code allocates nothing.
 */
final class Heater {
    static final long PAUSE_NANOS = 100_000;

    private static final long FIRST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(400);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /**
     * The head start of a kernel's scalar code, for each pass. The caller waits for C1 to compile that, and C1 takes
     * thirty times as long over a vector pass.
     */
    private static final long HEAD_START_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    private static final int RETRIES = 3;
    private static final int BOXING_ROUNDS = 30;
    private static final int VECTORS = 3;

    /**
     * Empty calls count towards the JIT's thresholds too, and make no garbage. C2 wants 5,000 that were profiled, and
     * there must be real ones among them. They must also come quickly: while C2 is busy, a method gets C1's code
     * without profiling, and a large one can never leave that, since C1 runs out of registers for its profiling code.
     * It goes straight on to C2 only if the interpreter has profiled enough while C1 was at work.
     */
    private static final int EMPTY_CALLS = 2000;

    /** After so many rounds in a row, there is mostly only waiting to do. */
    private static final int QUICK_ROUNDS = 6;

    private static final String BOXED =
            "the JIT left boxes in its vector form. If other code used the Vector API first,"
                    + " start Java with -XX:PerMethodTrapLimit=100000";
    private static final String NOT_COMPILED =
            "the JIT did not compile its vector form. See that the code cache has room"
                    + " (-XX:ReservedCodeCacheSize), and that no flag keeps C2 from it";

    private final Twins twins;
    private final Mode mode;
    private @Nullable Arguments data;
    private boolean ended;

    /** The copies of the class that are being tried. An earlier one may still win, if C2 was only slow. */
    private final List<Pass> candidates = new ArrayList<>();

    private int attempt;
    private long compilingMillis;
    private long idleDeadline;
    private int round;
    private int roundsBoxing;
    private long coldBytes;
    private long deadline;
    private long nextRound;

    /** Arguments for a pass. */
    private static final class Arguments {
        final Call call;
        final Scratch scratch;
        final int length;

        /** The numbers are ordinary ones, though together they need not mean anything. */
        Arguments(Twins twins) {
            Kernel kernel = twins.kernel;
            length = twins.vectorLength();
            call = Call.sized(kernel.operands, kernel.uniforms).start(kernel);
            int[] indices = new int[Pass.SPILL_ITEMS];
            int[] spans = new int[Pass.SPILL_ITEMS];
            for (int item = 0; item < spans.length; item++) {
                // A gather must meet both runs and repeats.
                spans[item] = item % 2 == 0 ? 1 : -1;
            }
            for (int operand = 0; operand < kernel.operands; operand++) {
                Lanes lanes =
                        Lanes.allocate(Pass.SPILL_ITEMS, Math.max(1, kernel.width(operand)), twins.floats, Slabs.NONE);
                for (int lane = 0; lane < lanes.width; lane++) {
                    lanes.fill(lane, assorted(operand * Long.SIZE + lane));
                }
                call.with(lanes).by(indices);
                call.spans[operand] = spans;
            }
            scratch = new Scratch(twins.floats, kernel.spillLanes, kernel.uniforms, Slabs.NONE);
            scratch.trustsVectors = false;
            for (int k = 0; k < scratch.spills.size; k++) {
                scratch.spills.set(0, k, assorted(k / Pass.SPILL_PITCH));
            }
            for (int k = 0; k < kernel.uniforms; k++) {
                call.uniforms[k] = assorted(k);
                scratch.uniforms[k] = assorted(k);
            }
        }

        private static double assorted(int k) {
            return 0.1 + 0.4 * (k * 0.618 % 1);
        }

        void run(Pass pass, int items) {
            pass.run(call, scratch, 0, items);
        }

        /** A path that C2 never saw would later drop back to the interpreter. Returns the garbage made. */
        long takeEveryPath(Pass pass) {
            long before = Management.allocatedBytes();
            scratch.ignoresLimits = false;
            run(pass, length);
            scratch.ignoresLimits = true;
            run(pass, VECTORS * length);
            return Management.allocatedBytes() - before;
        }
    }

    /** The mode says who heats: the caller, or the background thread. */
    Heater(Twins twins, Mode mode) {
        this.twins = twins;
        this.mode = mode;
        int others = twins.kernel.passes(twins.floats).length - 1;
        nextRound = mode == Mode.AUTO ? twins.kernel.madeNanos + others * HEAD_START_NANOS : System.nanoTime();
    }

    /** Heats on this thread to the end. */
    void finish() {
        while (!advance()) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Does a round if it is time for one. Returns true at the end, when the twins have been told the outcome. */
    boolean advance() {
        if (System.nanoTime() - nextRound < 0) {
            return false;
        }
        try {
            return twins.kernel.isSuperseded() ? end(null) : runRoundOrCut();
        } catch (RuntimeException | Error e) {
            return fail(e.toString());
        }
    }

    private boolean runRoundOrCut() {
        try {
            return runRound();
        } catch (Code.TooLongException e) {
            return twins.cutFiner(mode) ? end(null) : fail(e.getMessage() + ". Split the formula in two");
        }
    }

    private boolean runRound() {
        if (data == null) {
            Species.prepare();
            data = new Arguments(twins);
            begin(twins.firstCandidate());
        }
        long bytes = 0;
        for (Pass pass : candidates) {
            bytes = data.takeEveryPath(pass);
            if (!Management.countsAllocations()) {
                return fail(Platform.UNCOUNTED);
            }
            if (bytes == 0) {
                return end(pass);
            }
            for (int k = 0; k < EMPTY_CALLS; k++) {
                data.run(pass, 0);
            }
        }
        // Far less garbage than at first means that C2 is done, and has left some vector boxed.
        coldBytes = round == 1 ? bytes : coldBytes;
        roundsBoxing = bytes < coldBytes / 8 ? roundsBoxing + 1 : 0;
        nextRound = System.nanoTime() + (++round < QUICK_ROUNDS ? 0 : POLL_NANOS);
        boolean boxes = roundsBoxing == BOXING_ROUNDS;
        if (!boxes && !isStuck()) {
            return false;
        }
        if (boxes) {
            candidates.remove(candidates.size() - 1);
        }
        // One failure can be chance, or a JIT that was only slow. After two, smaller passes are the better bet.
        if (attempt > 0 && twins.cutFiner(mode)) {
            return end(null);
        }
        if (attempt++ == RETRIES) {
            return fail(boxes ? BOXED : NOT_COMPILED);
        }
        begin(twins.nextCandidate());
        return false;
    }

    /**
     * Whether the JIT has given up on the pass. That shows when it falls idle or, if other code keeps it busy, when
     * patience runs out.
     */
    private boolean isStuck() {
        long now = System.nanoTime();
        long total = Management.compilingMillis();
        if (total != compilingMillis || round < QUICK_ROUNDS) {
            compilingMillis = total;
            idleDeadline = now + (IDLE_NANOS << (2 * attempt));
        }
        return now - idleDeadline > 0 || (round >= QUICK_ROUNDS && now - deadline > 0);
    }

    private void begin(Pass pass) {
        candidates.add(pass);
        round = 0;
        roundsBoxing = 0;
        coldBytes = 0;
        deadline = System.nanoTime() + FIRST_PATIENCE_NANOS * (attempt + 1);
    }

    /** Ends first, since even logging can fail. */
    private boolean fail(String reason) {
        end(null);
        Platform.warnOnce(warning(twins.kernel, reason));
        return true;
    }

    static String warning(Kernel kernel, String reason) {
        return "Kinelane runs " + kernel + " scalar for now, with the same results, and will try again: " + reason;
    }

    /** Ends without an outcome, unless there is one already. */
    void abandon() {
        if (!ended) {
            end(null);
        }
    }

    private boolean end(@Nullable Pass compiled) {
        ended = true;
        twins.heated(compiled);
        return true;
    }
}
