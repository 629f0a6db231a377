package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ROOT;
import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.fastest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.RotationPool;
import io.github.kinelane.Scene;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Kernels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the JVM around the library may do to it. Each case runs in a JVM of its own. */
@Timeout(300)
class HostTest {
    private static final String THIS_JDK = System.getProperty("java.home");

    private static String[] run(String jdk, String program, String... options) throws Exception {
        assumeTrue(fastest() == Backend.VECTOR);
        List<String> all = new ArrayList<>(List.of("--add-modules=jdk.incubator.vector", "-Dkinelane.root=" + ROOT));
        all.addAll(List.of(options));
        ProcessBuilder jvm = Cli.jvm(all, HostPrograms.class, program);
        jvm.command().set(0, Path.of(jdk, "bin", "java").toString());
        String out = Cli.of(jvm).ok().strip();

        return out.substring(out.lastIndexOf('\n') + 1).split(";");
    }

    private static String newerJdk() {
        String named = System.getProperty("kinelane.jdk25", "");
        assumeTrue(!named.isEmpty() || Runtime.version().feature() >= 25, "kinelane.jdk25 is not set");
        return named.isEmpty() ? THIS_JDK : named;
    }

    @Test
    void kernelsComeBackAfterAFlightRecordingStarts() throws Exception {
        String[] result = run(THIS_JDK, "recording");
        assertTrue(Long.parseLong(result[0]) < 25_000_000, result[0]);
        // Later JDKs keep their compiled code.
        assertTrue(result[1].equals("true") || Runtime.version().feature() > 17);
    }

    @Test
    void kernelsComeBackAfterTheCodeCacheIsFlushed() throws Exception {
        String[] result = run(newerJdk(), "flushing", "-XX:ReservedCodeCacheSize=24m");
        assertTrue(Long.parseLong(result[0]) < 25_000_000, result[0]);
        assertEquals("true", result[1]);
    }

    @Test
    void virtualThreadsGetVectorsAndNeedNoMemoryOfTheirOwn() throws Exception {
        String[] result = run(newerJdk(), "virtual");
        assertEquals("true", result[0]);
        assertTrue(Long.parseLong(result[1]) < 1000, result[1]);
    }

    @Test
    void droppedPoolsAreCollected() throws Exception {
        // One pool is 76 MB.
        assertTrue(Long.parseLong(run(THIS_JDK, "leaks", "-Xmx512m")[0]) < 40);
    }

    @Test
    void theLibrarysClassLoaderCanBeCollected() throws Exception {
        assertEquals("true", run(THIS_JDK, "loader")[0]);
    }

    @Test
    void kernelsOfBothPrecisionsAllEndAsVectors() throws Exception {
        assertEquals("true", run(THIS_JDK, "robots")[0]);
    }

    @Test
    void operatorsThatComeLateSpoilNoKernel() throws Exception {
        // The options have a JDK method that all operators share compiled at a known moment, which otherwise is a
        // matter of chance.
        String early = "-XX:CompileCommand=CompileThresholdScaling,*ImplCache::find,0.01";
        assertEquals("true", run(THIS_JDK, "operators", "-Xbatch", early)[0]);
    }

    @Test
    void aPassThatTheJitRefusesIsCutSmaller() throws Exception {
        // With so few nodes, C2 gives up on a full pass and manages half of one.
        String[] few = {"-XX:MaxNodeLimit=15000", "-XX:NodeLimitFudgeFactor=1000"};
        assertEquals(List.of("true", "true"), List.of(run(THIS_JDK, "long", few)));
    }

    @Test
    void anErrorInTheBackgroundLeavesNobodyWaiting() throws Exception {
        assertEquals(List.of("1", "1"), List.of(run(THIS_JDK, "broken")));
    }

    @Test
    void whereNoVectorCodeCanBeCompiledTheDescriptionSaysWhy() throws Exception {
        String[] result = run(THIS_JDK, "describe", "-XX:+UnlockExperimentalVMOptions", "-XX:-EnableVectorSupport");
        assertTrue(result[0].startsWith("scalar") && result[0].contains("EnableVectorSupport"), result[0]);
    }

    @Test
    void theDescriptionSaysWhatWouldHelpUnderTheSerialCollector() throws Exception {
        assertTrue(
                String.join(";", run(THIS_JDK, "describe", "-XX:+UseSerialGC")).contains("ObjectAlignmentInBytes"));
        assertEquals(1, run(THIS_JDK, "describe", "-XX:+UseSerialGC", "-XX:ObjectAlignmentInBytes=64").length);
    }

    @Test
    void whatIsMissingOrNotFiniteIsNamed() {
        Frame frame = new Frame();
        RotationPool rotations = RotationPool.allocate(1, Parametrisation.CRV, Order.VELOCITY);
        List<Executable> withoutBasis = List.of(
                () -> frame.setAngularVelocity(null, 1, 2, 3),
                () -> frame.getAngularAcceleration(null, new double[3]),
                () -> Parametrisation.CRV.tangent(new double[3], null, new double[9]),
                () -> SCALAR.rotations().angularVelocity(rotations, null, PointPool.allocate(1, Order.POSE)),
                () -> Arms.puma().newBatch(1).newJacobian("link6", null, 0, 0, 0));
        withoutBasis.forEach(call -> assertEquals(
                "the basis is null",
                assertThrows(NullPointerException.class, call).getMessage()));
        double[][] columns = {new double[1], null, new double[1]};
        assertEquals(
                "column 1 of the 3 is null",
                assertThrows(
                                NullPointerException.class,
                                () -> PointPool.allocate(1, Order.POSE).copyFrom(columns, 0, 0, 1))
                        .getMessage());

        FramePool far = FramePool.allocate(1, Order.POSE);
        far.set(0, new Frame().setPosition(1e308, 0, 0));
        SCALAR.translate(far, far, far);
        Scene scene = new Scene(1, Order.POSE);
        long[] handles = {scene.add(Scene.ROOT, frame)};
        assertRefused("item 0 of the pool is not finite", () -> scene.setLocals(handles, far));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUsersKernelMakesNoGarbageRecoversAndIsUnloaded(boolean newer) throws Exception {
        String[] result = run(newer ? newerJdk() : THIS_JDK, "custom");
        assertEquals("0", result[0]);
        assertTrue(Long.parseLong(result[1]) < 25_000_000, result[1]);
        assertEquals("true", result[2]);
    }

    @Test
    void droppedKernelsAreNeitherHeatedNorHeld() throws Exception {
        // Those that are being heated at that moment remain.
        assertTrue(Integer.parseInt(run(THIS_JDK, "dropped")[0]) <= 3);
    }

    @Test
    void withoutCountsOfAllocationsItRunsScalarAndSaysWhy() throws Exception {
        String[] result = run(THIS_JDK, "uncounted");
        assertEquals("false", result[0]);
        assertTrue(result[1].contains("counting of allocations"), result[1]);
        assertTrue(result[2].startsWith("scalar") && result[2].contains("counting of allocations"), result[2]);
    }

    /** Apart from the other programs, which use the management modules themselves. */
    static final class Bare {
        private Bare() {}

        public static void main(String[] args) {
            Kinelane engine = Kinelane.create();
            double[] x = {3, 4};
            Binding squares = Kernels.compile(f -> f.write("x", f.scalars("x").squared()))
                    .bind()
                    .set("x", x);
            engine.warmUp(() -> squares.run(engine));
            engine.step(FramePool.allocate(1000), 1);
            System.out.println(x[1] + " " + engine.describe());
        }
    }

    @Test
    void aRuntimeWithoutTheManagementModulesRunsScalarAndSaysWhy() throws Exception {
        List<String> options =
                List.of("--limit-modules=java.base,jdk.incubator.vector", "--add-modules=jdk.incubator.vector");
        String out = Cli.forked(options, Bare.class).ok();
        assertTrue(out.startsWith("16.0 scalar") && out.contains("jdk.management"), out);
    }
}
