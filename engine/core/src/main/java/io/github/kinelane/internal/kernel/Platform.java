package io.github.kinelane.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What this JVM and CPU can do. */
public final class Platform {
    /** Whether the CPU fuses multiply-adds. Without that, {@code Math.fma} goes through {@code BigDecimal}. */
    public static final boolean FUSED = !flag("UseFMA").equals("false");

    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private Platform() {}

    /** Why vector kernels cannot run here, or null if they can. */
    public static @Nullable String vectorObstacle() {
        return Vectors.OBSTACLE;
    }

    /** The width of a vector. Only for callers that have found no obstacle. */
    public static int vectorBits() {
        return Species.bits();
    }

    /** The size of the G1 collector's regions, or 0 under any other. */
    static int regionBytes() {
        return flag("UseG1GC").equals("true") ? Integer.parseInt(flag("G1HeapRegionSize")) : 0;
    }

    /** Logs the message unless one was logged before. */
    public static void warnOnce(String message) {
        if (WARNED.compareAndSet(false, true)) {
            System.getLogger("io.github.kinelane").log(System.Logger.Level.WARNING, message);
        }
    }

    /** The value of a HotSpot flag, or "" if this JVM has no such flag. */
    private static String flag(String name) {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(name)
                    .getValue();
        } catch (IllegalArgumentException unknown) {
            return "";
        }
    }

    /** Looked into only when vectors are wanted. */
    private static final class Vectors {
        static final @Nullable String OBSTACLE = findObstacle();

        private static @Nullable String findObstacle() {
            if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
                return "the Vector API is not enabled; start Java with --add-modules jdk.incubator.vector to go faster";
            }
            boolean stopsEarly = flag("TieredCompilation").equals("true")
                    && !flag("TieredStopAtLevel").equals("4");
            if (!flag("UseCompiler").equals("true") || stopsEarly) {
                return "HotSpot's C2 compiler is off, and vector code is slow without it";
            }
            if (!FUSED) {
                return "the CPU has no fused multiply-add";
            }
            return Species.bits() < 128 ? "the CPU's vectors are under 128 bits" : null;
        }
    }
}
