package io.github.kinelane.bench.measure;

import io.github.kinelane.bench.work.Workload;
import io.github.kinelane.bench.work.Workloads;
import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Loads each workload's classes afresh, the library's and the peers' too. The JIT keeps its profiles by class, so each
 * side is compiled as in a program of its own.
 */
final class Isolation {
    private static final String FAST_MATH = "joml.fastmath";

    private final Map<String, ClassLoader> loaders = new HashMap<>();

    Workload create(Side side) throws ReflectiveOperationException {
        // The comparison's kernels are classes of their own already, and all its forms are to have one dispatcher.
        String owner = Workloads.isOfComparison(side.name()) ? "" : side.name();
        ClassLoader loader = loaders.computeIfAbsent(owner, name -> loader());
        if (side.name().endsWith("-fastmath")) {
            // JOML reads its options once for each loader.
            System.setProperty(FAST_MATH, "true");
            Class.forName("org.joml.Options", true, loader);
            System.clearProperty(FAST_MATH);
        }
        Object workload = loader.loadClass(Workloads.class.getName())
                .getMethod("create", String.class, int.class)
                .invoke(null, side.name(), side.size());
        return new Workload(part(workload, "work"), item -> new double[0], part(workload, "stop"));
    }

    private static Runnable part(Object workload, String name) throws ReflectiveOperationException {
        return (Runnable) workload.getClass().getMethod(name).invoke(workload);
    }

    private static ClassLoader loader() {
        return new URLClassLoader(
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(Isolation::url)
                        .toArray(URL[]::new),
                ClassLoader.getPlatformClassLoader());
    }

    private static URL url(String path) {
        try {
            return Path.of(path).toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
