package io.github.kinelane.compiler.code;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A JVM type. It goes by name, since the runtime's classes are built after the generator. */
public final class Type {
    public static final Type VOID = new Type("V", "void");
    public static final Type BOOLEAN = new Type("Z", "boolean");
    public static final Type INT = new Type("I", "int");
    public static final Type LONG = new Type("J", "long");
    public static final Type FLOAT = new Type("F", "float");
    public static final Type DOUBLE = new Type("D", "double");
    public static final Type OBJECT = named("java.lang.Object");

    public final String descriptor;

    /** As source has it. */
    public final String spelling;

    private final @Nullable Type element;
    private @Nullable Type array;

    private Type(String descriptor, String spelling) {
        this(descriptor, spelling, null);
    }

    private Type(String descriptor, String spelling, @Nullable Type element) {
        this.descriptor = descriptor;
        this.spelling = spelling;
        this.element = element;
    }

    /** A class, by its binary name. */
    public static Type named(String name) {
        return new Type(
                "L" + name.replace('.', '/') + ";",
                name.substring(name.lastIndexOf('.') + 1).replace('$', '.'));
    }

    /** With a type argument, which only source has. */
    public Type of(String argument) {
        return new Type(descriptor, spelling + "<" + argument + ">");
    }

    public Type array() {
        Type known = array;
        if (known == null) {
            known = new Type("[" + descriptor, spelling + "[]", this);
            array = known;
        }
        return known;
    }

    public Type element() {
        return Objects.requireNonNull(element);
    }

    public boolean isPrimitive() {
        return descriptor.length() == 1;
    }

    /** The slots that a variable of this type takes. */
    public int size() {
        return this == VOID ? 0 : this == LONG || this == DOUBLE ? 2 : 1;
    }
}
