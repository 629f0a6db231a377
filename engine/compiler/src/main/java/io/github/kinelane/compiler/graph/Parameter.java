package io.github.kinelane.compiler.graph;

/**
 * Something that a formula takes by name. {@code index} is an operand's place among the operands, or that of the first
 * of {@code count} uniforms among the uniforms.
 */
public record Parameter(String name, Kind kind, int index, int count) {
    public enum Kind {
        /** Lanes that are read. */
        INPUT,
        /** A plain array that is read, with one number an item. */
        INPUT_NUMBERS,
        /** One number that all items share. */
        UNIFORM,
        /** Several numbers that all items share. */
        UNIFORMS,
        /** Lanes that are written. */
        OUTPUT,
        /** A plain array that is written, with one number an item. */
        OUTPUT_NUMBERS;

        public boolean isOperand() {
            return this != UNIFORM && this != UNIFORMS;
        }

        public boolean isOutput() {
            return this == OUTPUT || this == OUTPUT_NUMBERS;
        }
    }
}
