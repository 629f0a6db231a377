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
import java.util.stream.IntStream;

/** Run in a JVM of its own: checks that every kernel's twins agree to the bit, and that warm ones allocate nothing. */
public final class KernelAudit {
    private static final int[] SIZES = {0, 1, 7, 8, 9, 1023, 4097};
    /** Within every size above zero. */
    private static final int[] INDICES =
            IntStream.range(0, 4097).map(k -> k / 2).toArray();

    private static final int LANES = Integer.getInteger("lanes", 0);

    /** For the few kernels that need more. */
    private static final int MOST_LANES = 64;

    private static final double[] AWKWARD = {0, -0.0, 1e-300, 3e7, -1e22, 1e300, Double.NaN, Double.POSITIVE_INFINITY};
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final Dispatcher VECTOR = new Dispatcher(Mode.VECTOR, null);

    private final Random random = new Random(7);
    private final Map<String, Lanes[]> data = new HashMap<>();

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
        List<Twins> all = new ArrayList<>();
        for (Object listed : (List<?>) Class.forName(args[0]).getField("ALL").get(null)) {
            Kernel kernel = (Kernel) listed;
            all.add(kernel.twins(false));
            if (kernel.hasFloats()) {
                all.add(kernel.twins(true));
            }
        }
        // Each kernel is heated mostly by waiting for the JIT, so two at once go faster.
        all.parallelStream()
                .filter(twins -> twins.kernel.vectors != Kernel.Vectors.NONE)
                .forEach(twins -> {
                    twins.heat();
                    if (twins.canCompile() && !twins.isVector()) {
                        System.out.println(twins.kernel + " was not compiled");
                        System.exit(1);
                    }
                });
        KernelAudit audit = new KernelAudit();

        audit.checkGarbage(all);
        all.forEach(audit::checkBits);
        System.out.println("audited " + all.size() + " kernels at " + Platform.vectorBits() + " bits");
    }

    private void checkBits(Twins twins) {
        double[] uniforms = random.doubles(twins.kernel.uniforms, -2, 2).toArray();
        for (int size : SIZES) {
            compare(twins, uniforms, size, 0, size);
        }
        compare(twins, uniforms, 1023, 3, 1001);
    }

    private void compare(Twins twins, double[] uniforms, int size, int from, int to) {
        Lanes[] scalar = operands(twins, size, 1);
        Lanes[] vector = operands(twins, size, 2);
        Dispatcher.SCALAR.run(bind(twins, scalar, uniforms), from, to);
        runVectors(twins, bind(twins, vector, uniforms), from, to);
        for (int operand = 0; operand < twins.kernel.operands; operand++) {
            for (int item = 0; item < size; item++) {
                for (int lane = 0; lane < scalar[operand].width; lane++) {
                    double expected = scalar[operand].get(lane, item);
                    if (Double.compare(expected, vector[operand].get(lane, item)) != 0) {
                        assertEquals(
                                expected,
                                vector[operand].get(lane, item),
                                twins.kernel + " size " + size + " item " + item + " lane " + lane);
                    }
                }
            }
        }
    }

    private static void runVectors(Twins twins, Call call, int from, int to) {
        if (twins.kernel.vectors == Kernel.Vectors.NONE || twins.canCompile()) {
            VECTOR.run(call, from, to);
            return;
        }
        // Vectors of two that C2 cannot compile. The watch would give their code up, so it is put back for each.
        Pass[] passes = twins.kernel.load(twins.floats, true);
        for (int start = from; start < to; start = (start | 1) + 1) {
            twins.switchTo(passes);
            VECTOR.run(call, start, Math.min(to, (start | 1) + 1));
        }
    }

    /** A copy of the same random operands each time, with an awkward number in one item of a hundred or so. */
    private Lanes[] operands(Twins twins, int size, int copy) {
        int width = Arrays.stream(twins.kernel.widths).allMatch(used -> used <= LANES) ? LANES : MOST_LANES;
        String shape = size + " " + width + " " + twins.floats;
        Lanes[] original = data.computeIfAbsent(shape, key -> randomOperands(size, width, twins.floats));
        Lanes[] lanes = data.computeIfAbsent(shape + " " + copy, key -> randomOperands(size, width, twins.floats));
        int block = Lanes.block(twins.floats);
        int numbers = (size + block - 1) / block * block * width;
        for (int k = 0; k < twins.kernel.operands; k++) {
            System.arraycopy(original[k].array, original[k].base, lanes[k].array, lanes[k].base, numbers);
        }
        return lanes;
    }

    private Lanes[] randomOperands(int size, int width, boolean floats) {
        Lanes[] operands = new Lanes[Call.USUAL_OPERANDS];
        for (int k = 0; k < operands.length; k++) {
            operands[k] = Lanes.allocate(size, width, floats);
            for (int place = 0; place < size * width; place++) {
                double value =
                        random.nextInt(2000) == 0 ? AWKWARD[random.nextInt(AWKWARD.length)] : random.nextGaussian();
                operands[k].set(place % width, place / width, value);
            }
        }
        return operands;
    }

    private static Call bind(Twins twins, Lanes[] operands, double[] uniforms) {
        Call call = new Call()
                .start(twins.kernel)
                .uniforms(uniforms, uniforms.length)
                .indexedBy(INDICES);
        Arrays.stream(operands, 0, twins.kernel.operands).forEach(call::with);
        // These are given plain arrays in use. A pool's padding would lie among their items.
        return twins.kernel.toString().matches(".*(betweenArrays|interleave).*") ? call.exactly() : call;
    }

    private void checkGarbage(List<Twins> all) {
        Call[] calls = all.stream()
                .map(twins -> bind(
                        twins,
                        operands(twins, 1023, 1),
                        random.doubles(twins.kernel.uniforms).toArray()))
                .toArray(Call[]::new);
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
