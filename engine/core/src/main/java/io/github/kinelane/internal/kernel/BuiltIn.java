package io.github.kinelane.internal.kernel;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;

/** Classes that the build generated beside a catalogue. */
public record BuiltIn(Class<?> catalogue, String name, PassInfo[] inDoubles, PassInfo[] inFloats) implements Code {
    @Override
    public PassInfo[] infos(boolean floats) {
        return floats ? inFloats : inDoubles;
    }

    @Override
    public Pass load(boolean floats, boolean vector, int pass, int attempt)
            throws IOException, ReflectiveOperationException {
        String simpleName = name + (floats ? "_Float" : "_Double") + (vector ? "Vector" : "Scalar") + pass;
        Class<?> original =
                Class.forName(catalogue.getPackageName() + "." + simpleName, true, catalogue.getClassLoader());
        if (attempt == 0) {
            return original.asSubclass(Pass.class).getConstructor().newInstance();
        }
        try (InputStream bytes = original.getResourceAsStream(simpleName + ".class")) {
            return Pass.define(
                    MethodHandles.privateLookupIn(original, MethodHandles.lookup()),
                    requireNonNull(bytes).readAllBytes(),
                    attempt);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
