package io.github.kinelane.tests;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.FrameTree;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.MovingFrame;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.examples.Swarm;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Code;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.HeatingQueue;
import io.github.kinelane.internal.kernel.Kernel;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Pass;
import io.github.kinelane.internal.kernel.PassInfo;
import io.github.kinelane.internal.kernel.Scratch;
import io.github.kinelane.io.Urdf;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.management.ObjectName;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;

/** The programs of {@link HostTest}. The first argument names one, and its last line of output is its result. */
final class HostPrograms {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private HostPrograms() {}

    public static void main(String[] args) throws Exception {
        System.out.println(
                switch (args[0]) {
                    case "recording" ->
                        disturbed(() -> new Recording(Configuration.getConfiguration("default")).start());
                    case "flushing" -> disturbed(HostPrograms::compileOtherCode);
                    case "virtual" -> onVirtualThreads();
                    case "leaks" -> leaks();
                    case "loader" -> loaderIsCollected();
                    case "robots" -> robots();
                    case "operators" -> operatorsInTurn();
                    case "custom" -> custom();
                    case "dropped" -> droppedKernels();
                    case "uncounted" -> uncounted();
                    case "long" -> longFormula();
                    case "broken" -> brokenKernel();

                    default -> Kinelane.create().describe();
                });
        System.exit(0);
    }

    /** Gives whether a formula of several full passes ends as vectors, and whether it has the scalar code's bits. */
    private static String longFormula() {
        Kinelane engine = Kinelane.create();
        double[] out = new double[100];
        Binding binding = Kernels.compile(f -> {
                    Scalar x = f.scalars("x");
                    for (int k = 0; k < 110; k++) {
                        x = x.times(x.plus(0.3)).over(x.abs().plus(1));
                    }
                    f.write("chained", x);
                })
                .bind()
                .set("x", new Random(1).doubles(100).toArray())
                .set("chained", out);
        engine.warmUp(() -> binding.run(engine));
        double[] first = out.clone();
        Arrays.fill(out, 0);
        binding.run(engine);
        return engine.isVectorised() + ";" + Arrays.equals(first, out);
    }

    /** Scalar code that does nothing, and vector code that cannot be loaded. */
    private static final class Broken implements Code {
        @Override
        public PassInfo[] infos(boolean floats) {
            return new PassInfo[] {new PassInfo(PassInfo.VectorKind.PLAIN, 1)};
        }

        @Override
        public Pass load(boolean floats, boolean vector, int pass, int attempt) {
            if (vector) {
                throw new StackOverflowError();
            }
            return new Pass() {
                @Override
                public int run(Call call, Scratch scratch, int from, int to) {
                    return to;
                }
            };
        }
    }

    /** Gives how many kernels are behind after one failed in the background, and again after a sound one was heated. */
    private static String brokenKernel() {
        Kinelane engine = Kinelane.create();
        Call call = new Call()
                .start(new Kernel(new Broken(), new long[] {1}, 1, 0, 0))
                .with(Lanes.allocate(64, 1, false));
        engine.warmUp(() -> new Dispatcher(Mode.AUTO, null).run(call, 0, 64));
        int behind = HeatingQueue.behind();
        FramePool frames = FramePool.allocate(64, Order.POSE);
        engine.warmUp(() -> engine.compose(frames, frames, frames));
        HeatingQueue.await(0);
        String result = behind + ";" + HeatingQueue.behind();
        Reference.reachabilityFence(call);
        return result;
    }

    private interface Action {
        void run() throws Exception;
    }

    /** Steps until the kernels are back. Gives the stepping thread's garbage, and whether a loss was reported. */
    private static String disturbed(Action disturbance) throws Exception {
        Kinelane engine = Kinelane.create();
        Swarm swarm = new Swarm(engine, 10_000);
        engine.warmUp(swarm::step);
        IntStream.range(0, 50).forEach(k -> swarm.step());
        engine.warmUp(swarm::step);
        disturbance.run();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        boolean noticed = false;
        for (int step = 0; step < 300 || !engine.isVectorised(); step++) {
            swarm.step();
            noticed |= !engine.isVectorised();
        }
        return (THREADS.getCurrentThreadAllocatedBytes() - before) + ";" + noticed;
    }

    /** Fills a small code cache while the kernels sit idle, with collections between for it to age them by. */
    private static void compileOtherCode() throws Exception {
        String kernel = "VerletKernels_drift_DoubleVector";
        if (!isCompiled(kernel)) {
            throw new IllegalStateException("the swarm does not run " + kernel);
        }
        for (int round = 0; round < 200 && isCompiled(kernel); round++) {
            try (URLClassLoader loader = isolated()) {
                Runnable work = (Runnable) loader.loadClass(OtherCode.class.getName())
                        .getConstructor()
                        .newInstance();
                work.run();
            }
            System.gc();
        }
    }

    private static boolean isCompiled(String kernel) throws Exception {
        return ManagementFactory.getPlatformMBeanServer()
                .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerCodelist", null, null)
                .toString()
                .contains(kernel);
    }

    /** Has the JIT compile much that is none of the library's kernels. */
    public static final class OtherCode implements Runnable {
        @Override
        public void run() {
            Random random = new Random(1);
            double[] numbers = random.doubles(9).toArray();
            for (int k = 0; k < 300; k++) {
                Parametrisation.all()
                        .forEach(form -> form.invert(
                                Parametrisation.QUATERNION_WXYZ.convert(numbers, form, new double[9]), new double[9]));
            }
        }
    }

    private static URLClassLoader isolated() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /**
     * Gives whether a first call on one left the kernel as vectors, and the bytes that each later one takes to compose.
     */
    private static String onVirtualThreads() throws Exception {
        ExecutorService threads = (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        Kinelane engine = Kinelane.builder().backend(Backend.VECTOR).build();
        FramePool frames = FramePool.allocate(1000);
        Frame frame = new Frame();
        Runnable work = () -> engine.compose(frame.setAxisAngle(1, 2, 3, 4), frames, frames);
        threads.submit(work).get();
        boolean vectorised = engine.isVectorised();
        return vectorised + ";" + (bytesEach(threads, work) - bytesEach(threads, () -> {}));
    }

    private static long bytesEach(ExecutorService threads, Runnable work) throws Exception {
        long before = Arrays.stream(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds()))
                .sum();
        for (int k = 0; k < 2000; k++) {
            threads.submit(work).get();
        }
        return Math.max(
                        0,
                        Arrays.stream(THREADS.getThreadAllocatedBytes(THREADS.getAllThreadIds()))
                                        .sum()
                                - before)
                / 2000;
    }

    /** Gives the most megabytes that stay in use after an operation on pools that were then dropped. */
    private static String leaks() {
        Kinelane engine = Kinelane.builder().threads(2).build();
        List<Consumer<FramePool>> uses = List.of(
                pool -> assertThrows(IndexOutOfBoundsException.class, () -> engine.invert(pool, pool, 0, -1)),
                pool -> {
                    FrameTree tree = new FrameTree();
                    tree.add(FrameTree.ROOT, pool);
                    engine.forward(tree, new FramePool[] {pool});
                },
                pool -> engine.rotations().invert(pool.rotations(), pool.rotations()),
                pool -> engine.invert(pool.at(new int[5000]), FramePool.allocate(5000)),
                pool -> pool.copyTo(new double[19 * pool.size()], 0, 0, pool.size()),
                pool -> assertThrows(
                        IllegalArgumentException.class,
                        () -> pool.copyFrom(new double[19][pool.size()], 0, 0, pool.size())));
        long most = 0;
        for (Consumer<FramePool> use : uses) {
            use.accept(FramePool.allocate(500_000));
            // Time for the worker to finish with its share.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            System.gc();
            most = Math.max(
                    most,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
        }
        return Long.toString(most);
    }

    /** Single values and batches, as an application that is later undeployed would use them. */
    public static final class Application implements Runnable {
        @Override
        public void run() {
            Frame frame = new Frame().setAxisAngle(1, 2, 3, 4);
            frame.setMatrixRowMajor(frame.getMatrixRowMajor(new double[16]));
            FramePool pool = FramePool.allocate(100);
            Kinelane engine = Kinelane.create();
            engine.warmUp(() -> IntStream.range(0, 5000).forEach(k -> engine.compose(frame, pool, pool)));
            Binding formula = Kernels.compile(f -> f.write(
                            "pool",
                            f.repeat(
                                    2,
                                    f.frames("pool"),
                                    (step, body) -> body.step(
                                            f.gradient(body.position().norm().pow(1.5), body.position())
                                                    .x()))))
                    .bind()
                    .set("pool", pool);
            engine.warmUp(() -> formula.run(engine));
        }
    }

    private static WeakReference<ClassLoader> deploy() throws Exception {
        try (URLClassLoader loader = isolated()) {
            ((Runnable) loader.loadClass(Application.class.getName())
                            .getConstructor()
                            .newInstance())
                    .run();
            return new WeakReference<>(loader);
        }
    }

    private static String loaderIsCollected() throws Exception {
        WeakReference<ClassLoader> loader = deploy();
        for (int round = 0; round < 100 && !loader.refersTo(null); round++) {
            Thread.sleep(200);
            System.gc();
        }
        return Boolean.toString(loader.refersTo(null));
    }

    /** Operators of new kinds follow a kernel that has none. Gives whether a large kernel then ends as vectors. */
    private static String operatorsInTurn() {
        Kinelane engine = Kinelane.builder().backend(Backend.VECTOR).build();
        engine.copy(FramePool.allocate(1000), FramePool.allocate(1000));
        DoubleVector one = DoubleVector.broadcast(DoubleVector.SPECIES_PREFERRED, 1);
        for (VectorOperators.Binary operator : List.of(VectorOperators.ADD, VectorOperators.MUL, VectorOperators.SUB)) {
            IntStream.range(0, 10).forEach(k -> one.lanewise(operator, one));
        }
        IntStream.range(0, 150).forEach(k -> one.lanewise(VectorOperators.ADD, one));
        one.fma(one, one);

        FramePool frames = FramePool.allocate(1000, Order.VELOCITY);
        double[] ones = DoubleStream.generate(() -> 1).limit(1000).toArray();
        engine.interpolate(Interpolation.LINEAR, frames, frames, ones, ones, frames);
        return Boolean.toString(engine.isVectorised());
    }

    /** Many kernels of both precisions in turn. Gives whether all ended as vectors. */
    private static String robots() throws IOException {
        Kinelane engine = Kinelane.create();
        FramePool frames = FramePool.allocate(1024);
        PointPool points = PointPool.allocate(1024, Order.POSE);
        engine.warmUp(() -> engine.compose(frames, frames, frames.upTo(Order.POSE)));
        engine.warmUp(() -> engine.compose(frames, frames, frames));
        engine.warmUp(() -> engine.step(frames, 0.1));
        engine.warmUp(() -> engine.pointsToParent(new Frame(), points, points));
        Robot panda = Urdf.read(Path.of(System.getProperty("kinelane.root"), "examples", "panda.urdf"));
        String[] links = panda.links().subList(1, 8).toArray(String[]::new);
        for (RobotBatch.Builder choices : List.of(
                panda.batch(1024).order(Order.POSE),
                panda.batch(1024),
                panda.batch(1024).order(Order.POSE).precision(Precision.FLOAT))) {
            RobotBatch arms = choices.links(links).build();
            engine.warmUp(() -> engine.forward(arms));
        }
        return Boolean.toString(engine.isVectorised());
    }

    /**
     * Gives the garbage of a user's kernel when warm and across a flight recording's start, and whether its classes go
     * with it.
     */
    private static String custom() throws Exception {
        String garbage = customGarbage();
        for (int round = 0; round < 50 && hasCustomClasses(); round++) {
            Thread.sleep(200);
            System.gc();
        }
        return garbage + ";" + !hasCustomClasses();
    }

    private static boolean hasCustomClasses() throws Exception {
        return ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "vmClassHierarchy",
                        new Object[] {new String[0]},
                        new String[] {String[].class.getName()})
                .toString()
                .contains("custom.Formula_");
    }

    private static String customGarbage() throws Exception {
        Kinelane engine = Kinelane.create();
        FramePool bodies = FramePool.allocate(10_000);
        Binding binding = Kernels.compile(f -> {
                    MovingFrame body = f.frames("bodies");
                    Scalar pull = f.scalars("x")
                            .squared()
                            .plus(2)
                            .log()
                            .negate()
                            .exp()
                            .min(f.uniform("dt").sin());
                    f.write(
                            "bodies",
                            body.withAcceleration(f.vectors("targets")
                                            .minus(body.position())
                                            .times(pull))
                                    .compose(body.invert())
                                    .step(f.uniform("dt")));
                })
                .bind()
                .set("bodies", bodies)
                .set("x", new double[10_000])
                .set("targets", PointPool.wrap(new double[30_000]));
        Runnable step = () -> binding.set("dt", 0.01).run(engine);
        engine.warmUp(step);
        assertTrue(hasCustomClasses() && engine.isVectorised());
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 50; round++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            step.run();
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        new Recording(Configuration.getConfiguration("default")).start();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < 300 || !engine.isVectorised(); round++) {
            step.run();
        }
        return least + ";" + (THREADS.getCurrentThreadAllocatedBytes() - before);
    }

    /** Gives how many kernels the engine still means to heat, soon after many were each run once and dropped. */
    private static String droppedKernels() {
        Kinelane engine = Kinelane.create();
        double[] x = new double[64];
        for (int k = 0; k < 200; k++) {
            double factor = k + 2;
            Kernels.compile(f -> f.write("x", f.scalars("x").times(factor).sin()))
                    .bind()
                    .set("x", x)
                    .run(engine);
        }
        System.gc();
        return engine.describe().replaceAll(".*for now: (\\d+).*|.+", "0$1");
    }

    /** Gives what an earlier engine and a later one say, once allocations are no longer counted. */
    private static String uncounted() {
        Kinelane earlier = Kinelane.create();
        THREADS.setThreadAllocatedMemoryEnabled(false);
        FramePool frames = FramePool.allocate(100);
        earlier.warmUp(() -> earlier.step(frames, 1));
        return earlier.isVectorised() + ";" + earlier.describe().replace(';', ',') + ";"
                + Kinelane.create().describe();
    }
}
