package io.github.kinelane.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Part of a plain array as an operand. It is pointed anew for each call, so that none allocates. */
public final class Window {
    @Nullable
    Object array;

    int base;
    int stride;

    Window() {}

    /**
     * Item 0 starts at {@code start}, which may lie before the array. Blocks, if it has any, are {@code step} apart.
     */
    public Window onto(Object numbers, int start, int step) {
        array = numbers;
        base = start;
        stride = step;
        return this;
    }
}
