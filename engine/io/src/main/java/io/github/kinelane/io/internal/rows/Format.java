package io.github.kinelane.io.internal.rows;

import java.util.Locale;

/** A kind of file. It also implements the interface of each thing that it can give or take. */
public interface Format {
    /** As messages show it. */
    String name();

    /** The extension of an output's name that asks for it. */
    default String extension() {
        return name().toLowerCase(Locale.ROOT);
    }
}
