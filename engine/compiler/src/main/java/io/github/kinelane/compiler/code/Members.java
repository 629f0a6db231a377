package io.github.kinelane.compiler.code;

import java.util.ArrayList;
import java.util.List;

/** The constants and methods of a generated class. */
public final class Members {
    /** A constant, and what sets it when the class is loaded. */
    public record Definition(Value.Constant constant, Value value) {}

    public final List<Definition> constants = new ArrayList<>();
    public final List<Routine> routines = new ArrayList<>();

    public void define(Value.Constant constant, Value value) {
        constants.add(new Definition(constant, value));
    }

    public Routine add(Routine routine) {
        routines.add(routine);
        return routine;
    }
}
