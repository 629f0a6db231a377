package io.github.kinelane.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Run in a JVM of its own: checks that every kernel's twins agree to the bit, and that warm ones allocate nothing. */
public final class KernelAudit {
    private static final int[] SIZES = {0, 1, 7, 8, 9, 1023, 4097};
    /** Within every size above zero, also for a kernel that takes each block for one row. */
    private static final int[] INDICES =
            IntStream.range(0, 4097).map(k -> k / Lanes.FLOAT_BLOCK).toArray();

    private static final int LANES = Integer.getInteger("lanes", 0);

    /** Under emulation, the JIT can be slower than the heater's patience. */
    private static final int TRIES = Integer.getInteger("tries", 1);

    /** For the few kernels that need more. */
    private static final int MOST_LANES = 64;

    private static final double[] ITEM_BY_ITEM = {
        0, -0.0, 1e-300, 3e7, -1e22, 1e300, Double.NaN, Double.POSITIVE_INFINITY
    };
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final Dispatcher VECTOR = new Dispatcher(Mode.VECTOR, null);

    private static final KernelAudit SHARED = new KernelAudit();

    private final Random random = new Random(7);
    private final Map<String, Lanes[]> data = new HashMap<>();

    private record Audited(Kernel kernel, boolean floats) {
        Twins[] passes() {
            return kernel.passes(floats);
        }
    }

    private KernelAudit() {}

    /** Audits the kernels that a generated {@code AllKernels} class lists, on operands of so many lanes. */
    public static void assertPasses(Class<?> allKernels, int lanes, int bits) throws Exception {
        assumeTrue(Platform.vectorObstacle() == null && Platform.vectorBits() >= bits, "the CPU has no such vectors");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-ea",
                        "-Dlanes=" + lanes,
                        "-XX:MaxVectorSize=" + bits / 8,
                        "-cp",
                        System.getProperty("java.class.path"),
                        KernelAudit.class.getName(),
                        allKernels.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        assertTrue(output.matches("(?s).*audited [1-9]\\d* kernels at " + bits + " bits.*"), output);
    }

    public static void main(String[] args) throws Exception {
        List<Audited> all = new ArrayList<>();
        for (Object listed : (List<?>) Class.forName(args[0]).getField("ALL").get(null)) {
            Kernel kernel = (Kernel) listed;
            all.add(new Audited(kernel, false));
            if (kernel.hasFloats()) {
                all.add(new Audited(kernel, true));
            }
        }
        // They are heated as a program's own are: all at once, in the background.
        List<Twins> passes = all.stream()
                .flatMap(audited -> Arrays.stream(audited.passes()))
                .filter(Twins::canCompile)
                .toList();
        for (int tries = 0; tries < TRIES && !passes.stream().allMatch(Twins::isVector); tries++) {
            TimeUnit.SECONDS.sleep((1L << tries) - 1);
            int mark = HeatingQueue.mark();
            passes.stream().filter(twins -> !twins.isVector()).forEach(twins -> twins.request(Mode.AUTO));
            HeatingQueue.await(mark);
        }
        passes.forEach(twins -> assertTrue(twins.isVector(), twins.kernel + " was not compiled"));
        KernelAudit audit = new KernelAudit();

        audit.checkGarbage(all);
        all.forEach(audit::checkBits);
        System.out.println("audited " + all.size() + " kernels at " + Platform.vectorBits() + " bits");
    }

    private void checkBits(Audited audited) {
        double[] uniforms = random.doubles(audited.kernel.uniforms, -2, 2).toArray();
        for (int size : SIZES) {
            compare(audited, uniforms, size, 0, size);
        }
        compare(audited, uniforms, 1023, 3, 1001);
    }

    private void compare(Audited audited, double[] uniforms, int size, int from, int to) {
        Lanes[] scalar = operands(audited, size, 1);
        Lanes[] vector = operands(audited, size, 2);
        Dispatcher.SCALAR.run(bind(audited, scalar, uniforms), from, to);
        runVectors(audited, bind(audited, vector, uniforms), from, to);
        assertSame(audited, scalar, vector, size);
    }

    /** Checks that other code for a kernel's formula gives its bits. Both run as scalar code does, on 64 items. */
    public static void assertSameBits(Kernel kernel, Kernel other, boolean floats) {
        Audited audited = new Audited(kernel, floats);
        double[] uniforms = SHARED.random.doubles(kernel.uniforms, -2, 2).toArray();
        Lanes[] expected = SHARED.operands(audited, Pass.SPILL_ITEMS, 1);
        Lanes[] actual = SHARED.operands(audited, Pass.SPILL_ITEMS, 2);
        Dispatcher.SCALAR.run(bind(audited, expected, uniforms), 0, Pass.SPILL_ITEMS);
        Dispatcher.SCALAR.run(bind(new Audited(other, floats), actual, uniforms), 0, Pass.SPILL_ITEMS);
        assertSame(audited, expected, actual, Pass.SPILL_ITEMS);
    }

    private static void assertSame(Audited audited, Lanes[] scalar, Lanes[] vector, int size) {
        for (int operand = 0; operand < audited.kernel.operands; operand++) {
            for (int item = 0; item < size; item++) {
                for (int lane = 0; lane < scalar[operand].width; lane++) {
                    double expected = scalar[operand].get(lane, item);
                    if (Double.compare(expected, vector[operand].get(lane, item)) != 0) {
                        assertEquals(
                                expected,
                                vector[operand].get(lane, item),
                                audited.kernel + " size " + size + " item " + item + " lane " + lane);
                    }
                }
            }
        }
    }

    private static void runVectors(Audited audited, Call call, int from, int to) {
        Twins[] passes = audited.passes();
        if (Arrays.stream(passes).allMatch(twins -> twins.vectors == PassInfo.VectorKind.NONE || twins.canCompile())) {
            VECTOR.run(call, from, to);
            return;
        }
        // Vectors of two that C2 cannot compile. The watch would give their code up, so it is put back for each.
        List<Pass> code = Arrays.stream(passes).map(Twins::firstCandidate).toList();
        for (int start = from; start < to; start = (start | 1) + 1) {
            IntStream.range(0, passes.length).forEach(pass -> passes[pass].heated(code.get(pass)));
            VECTOR.run(call, start, Math.min(to, (start | 1) + 1));
        }
    }

    /** A copy of the same random operands each time, with an awkward number in one item of a hundred or so. */
    private Lanes[] operands(Audited audited, int size, int copy) {
        int width = Arrays.stream(audited.kernel.laneBits).allMatch(used -> Lanes.width(used) <= LANES)
                ? LANES
                : MOST_LANES;
        String shape = size + " " + width + " " + audited.floats;
        Lanes[] original = data.computeIfAbsent(shape, key -> randomOperands(size, width, audited.floats));
        Lanes[] lanes = data.computeIfAbsent(shape + " " + copy, key -> randomOperands(size, width, audited.floats));
        int block = Lanes.block(audited.floats);
        int numbers = (size + block - 1) / block * block * width;
        for (int k = 0; k < audited.kernel.operands; k++) {
            System.arraycopy(original[k].array, original[k].base, lanes[k].array, lanes[k].base, numbers);
        }
        return lanes;
    }

    private Lanes[] randomOperands(int size, int width, boolean floats) {
        Lanes[] operands = new Lanes[Call.USUAL_OPERANDS];
        for (int k = 0; k < operands.length; k++) {
            operands[k] = Lanes.allocate(size, width, floats);
            for (int place = 0; place < size * width; place++) {
                double value = random.nextInt(2000) == 0
                        ? ITEM_BY_ITEM[random.nextInt(ITEM_BY_ITEM.length)]
                        : random.nextGaussian();
                operands[k].set(place % width, place / width, value);
            }
        }
        return operands;
    }

    private static Call bind(Audited audited, Lanes[] operands, double[] uniforms) {
        Call call = new Call().start(audited.kernel).uniforms(uniforms, uniforms.length);
        Arrays.stream(operands, 0, audited.kernel.operands)
                .forEach(operand -> call.with(operand).by(INDICES));
        // These are given plain arrays in use. A pool's padding would lie among their items.
        return audited.kernel.toString().matches(".*(betweenArrays|interleave).*") ? call.exactly() : call;
    }

    private void checkGarbage(List<Audited> all) {
        Call[] calls = all.stream()
                .map(audited -> bind(
                        audited,
                        operands(audited, 1023, 1),
                        random.doubles(audited.kernel.uniforms).toArray()))
                .toArray(Call[]::new);
        // A first call loads classes and makes working memory, which must not pass for a kernel's garbage.
        Arrays.stream(calls).forEach(call -> Dispatcher.SCALAR.run(call, 0, 1023));
        // The JIT itself allocates a little on a thread that triggers a compile, so each kernel's best round counts.
        long[] least = new long[calls.length];
        Arrays.fill(least, Long.MAX_VALUE);
        for (int round = 0; round < 4; round++) {
            for (int k = 0; k < calls.length; k++) {
                long before = THREADS.getCurrentThreadAllocatedBytes();
                VECTOR.run(calls[k], 0, 1023);
                long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
                assertTrue(bytes < 100_000, all.get(k).kernel + " fell back to uncompiled code");
                least[k] = Math.min(least[k], bytes);
            }
        }
        for (int k = 0; k < calls.length; k++) {
            assertEquals(0, least[k], all.get(k).kernel + " allocates");
        }
    }
}
