package io.github.kinelane.custom.internal;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the types and methods that generated source names. */
final class Names {
    private static final Map<String, Class<?>> PRIMITIVES = Map.of(
            "void", void.class, "int", int.class, "long", long.class, "float", float.class, "double", double.class);

    private static final Map<String, Class<?>> TYPES = new ConcurrentHashMap<>(PRIMITIVES);

    private final List<String> packages;
    private final Map<List<Object>, Method> methods = new HashMap<>();

    Names(List<String> packages) {
        this.packages = packages;
    }

    /** Whether a word is a primitive type or, by its capitals, a class. */
    static boolean isType(String word) {
        return (word.length() > 1 && Character.isUpperCase(word.charAt(0)))
                ? Character.isLowerCase(word.charAt(1))
                : PRIMITIVES.containsKey(word);
    }

    @Nullable
    Class<?> type(String name) {
        for (int k = 0; k < packages.size() && !TYPES.containsKey(name); k++) {
            try {
                TYPES.put(name, Class.forName(packages.get(k) + "." + name, false, Names.class.getClassLoader()));
            } catch (ClassNotFoundException elsewhere) {
                // The next package may have it.
            }
        }
        return TYPES.get(name);
    }

    /** The most specific method that takes these arguments with no conversion. */
    @Nullable
    Method method(Class<?> owner, String name, List<Class<?>> arguments) {
        List<Object> key = new ArrayList<>(arguments);
        key.add(owner);
        key.add(name);
        Method best = methods.get(key);
        if (best != null) {
            return best;
        }
        for (Method method : owner.getDeclaredMethods()) {
            if (method.getName().equals(name)
                    && !method.isBridge()
                    && takes(method, arguments)
                    && (best == null || takes(best, List.of(method.getParameterTypes())))) {
                best = method;
            }
        }
        if (best == null) {
            return owner.getSuperclass() == null ? null : method(owner.getSuperclass(), name, arguments);
        }
        methods.put(key, best);
        return best;
    }

    private static boolean takes(Method method, List<Class<?>> arguments) {
        Class<?>[] parameters = method.getParameterTypes();
        boolean fits = parameters.length == arguments.size();
        for (int k = 0; fits && k < parameters.length; k++) {
            fits = parameters[k].isAssignableFrom(arguments.get(k));
        }
        return fits;
    }
}
