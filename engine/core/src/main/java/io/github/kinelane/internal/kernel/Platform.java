package io.github.kinelane.internal.kernel;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** What this JVM and CPU can do. */
public final class Platform {
    private static final boolean MANAGED =
            ModuleLayer.boot().findModule("jdk.management").isPresent();

    /** Whether the CPU fuses multiply-adds. Without that, {@code Math.fma} goes through {@code BigDecimal}. */
    public static final boolean FUSED = !flag("UseFMA").equals("false");

    static final String UNCOUNTED =
            "the JVM's counting of allocations is switched off, and only that tells when vector code is compiled";

    private static final boolean X86 = List.of("amd64", "x86_64").contains(System.getProperty("os.arch"));
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private Platform() {}

    /** Why vector kernels cannot run here, or null if they can. */
    public static @Nullable String vectorObstacle() {
        return VectorSupport.OBSTACLE != null || Management.countsAllocations() ? VectorSupport.OBSTACLE : UNCOUNTED;
    }

    /** The width of a vector. Call it only if there is no obstacle. */
    public static int vectorBits() {
        return Species.bits();
    }

    /**
     * Whether C2 compiles such code for vectors of two doubles. On x86 it has no masks that short, but only a flag
     * makes a CPU with FMA use them. On ARM they are the rule, and their shuffles came with JDK 25.
     */
    static boolean compilesTwoLanes(PassInfo.VectorKind vectors) {
        return X86
                ? vectors == PassInfo.VectorKind.PLAIN
                : vectors != PassInfo.VectorKind.SHUFFLED || Runtime.version().feature() >= 25;
    }

    /** Where the first number of an array lies, in bytes from its start. */
    static int headerBytes(int bytesEach) {
        int header = flag("UseCompactObjectHeaders").equals("true")
                ? 12
                : flag("UseCompressedClassPointers").equals("false") ? 20 : 16;
        // Before JDK 23, even floats start on a multiple of 8.
        return BitUtil.align(header, Runtime.version().feature() < 23 ? Double.BYTES : bytesEach);
    }

    /** The size of arrays that the collector starts on a cache line and leaves there, or 0 if it has none. */
    static int regionBytes() {
        if (flag("UseG1GC").equals("true")) {
            return Integer.parseInt(flag("G1HeapRegionSize"));
        }
        // ZGC gives an array of over 4 MB pages of its own. Shenandoah does so past a region, which is that small in
        // heaps up to 8 GB.
        boolean ownPages = flag("UseZGC").equals("true")
                || (flag("UseShenandoahGC").equals("true")
                        && Runtime.getRuntime().maxMemory() <= 8L << 30);
        return ownPages ? 8 << 20 : 0;
    }

    /** What would make vector kernels faster, or null if nothing is known to. */
    public static @Nullable String advice() {
        return regionBytes() > 0 || flag("ObjectAlignmentInBytes").matches("64|128|256")
                ? null
                : "this collector leaves pools off cache lines, which -XX:+UseG1GC or -XX:ObjectAlignmentInBytes=64 would mend";
    }

    /** Logs the message unless one was logged before. */
    public static void warnOnce(String message) {
        if (WARNED.compareAndSet(false, true)) {
            System.getLogger("io.github.kinelane").log(System.Logger.Level.WARNING, message);
        }
    }

    /** The value of a HotSpot flag, or "" if this JVM has no such flag or cannot tell. */
    private static String flag(String name) {
        return MANAGED ? Management.flag(name) : "";
    }

    /** This class is loaded only when vectors are wanted. */
    private static final class VectorSupport {
        static final @Nullable String OBSTACLE = findObstacle();

        /** Java also picks this mode by itself when it is told never to act as a server. */
        private static boolean isQuickOnly() {
            return flag("CompilationMode").equals("quick-only")
                    || System.getProperty("java.vm.info", "").contains("emulated-client");
        }

        private static @Nullable String findObstacle() {
            if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
                return "the Vector API is not enabled; start Java with --add-modules jdk.incubator.vector to go faster";
            }
            if (!MANAGED) {
                return "this runtime lacks the module jdk.management, which tells when vector code is compiled";
            }
            boolean stopsEarly = flag("TieredCompilation").equals("true")
                    && !flag("TieredStopAtLevel").equals("4");
            if (!flag("UseCompiler").equals("true") || stopsEarly || isQuickOnly()) {
                return "HotSpot's C2 compiler is off, and vector code is slow without it";
            }
            if (flag("UseJVMCICompiler").equals("true")) {
                return "another compiler, such as Graal, stands in for C2, and vector code is tested with C2 alone;"
                        + " start Java with -XX:-UseJVMCICompiler to go faster";
            }
            if (flag("EnableVectorSupport").equals("false")) {
                return "-XX:-EnableVectorSupport keeps C2 from compiling vector code";
            }
            if (!FUSED) {
                return "the CPU has no fused multiply-add";
            }
            return Species.bits() < 128 ? "the CPU's vectors are under 128 bits" : null;
        }
    }
}
