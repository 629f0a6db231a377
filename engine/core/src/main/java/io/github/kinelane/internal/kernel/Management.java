package io.github.kinelane.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/** What the module {@code jdk.management} tells. Nothing may load this class in a runtime that lacks it. */
final class Management {
    private Management() {}

    /** These are in a class of their own, so that programs on scalar code never load them. */
    private static final class Counters {
        static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        static final CompilationMXBean JIT = ManagementFactory.getCompilationMXBean();
    }

    /** The value of a HotSpot flag, or "" if this JVM has no such flag. */
    static String flag(String name) {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(name)
                    .getValue();
        } catch (IllegalArgumentException unknown) {
            return "";
        }
    }

    /** Any code in the JVM may switch that off, at any time. */
    static boolean countsAllocations() {
        return Counters.THREADS.isThreadAllocatedMemorySupported() && Counters.THREADS.isThreadAllocatedMemoryEnabled();
    }

    /** What this thread has allocated, or −1 on a virtual thread and while nothing is counted. */
    static long allocatedBytes() {
        return Counters.THREADS.getCurrentThreadAllocatedBytes();
    }

    /** How long the JIT has worked. */
    static long compilingMillis() {
        return Counters.JIT.getTotalCompilationTime();
    }
}
