package io.github.kinelane.compiler.code;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method that code can call. One with no owner belongs to the class that is being generated, or to its parent. */
public final class Method {
    /** How it is called. */
    public enum Kind {
        STATIC,
        VIRTUAL,
        INTERFACE
    }

    public final Kind kind;
    public final @Nullable Type owner;
    public final String name;
    public final Type result;
    public final String descriptor;
    private final List<Type> parameters;

    public Method(Kind kind, @Nullable Type owner, Type result, String name, Type... parameters) {
        this.kind = kind;
        this.owner = owner;
        this.result = result;
        this.name = name;
        this.parameters = List.of(parameters);
        StringBuilder text = new StringBuilder("(");
        for (Type parameter : parameters) {
            text.append(parameter.descriptor);
        }
        descriptor = text.append(')').append(result.descriptor).toString();
    }

    /** Unless it is static, the first value is the object that it is called on. No number is converted unasked. */
    public Value call(Value... values) {
        int first = kind == Kind.STATIC ? 0 : 1;
        boolean fits = values.length == first + parameters.size();
        for (int k = 0; fits && k < parameters.size(); k++) {
            Type given = values[first + k].type();
            fits = given.isPrimitive()
                    ? given == parameters.get(k)
                    : !parameters.get(k).isPrimitive();
        }
        if (!fits) {
            throw new IllegalArgumentException(name + descriptor + " does not take these arguments");
        }
        return new Value.Call(this, List.of(values));
    }
}
