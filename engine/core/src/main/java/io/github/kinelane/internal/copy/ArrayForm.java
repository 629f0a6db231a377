package io.github.kinelane.internal.copy;

/**
 * How a caller's arrays of type {@code A} hold items. The forms have no state, so that naming one allocates nothing.
 */
public sealed interface ArrayForm<A> {
    ArrayForm<double[]> DOUBLES = new Doubles();
    ArrayForm<float[]> FLOATS = new Floats();
    ArrayForm<double[][]> DOUBLE_COLUMNS = new DoubleColumns();

    /** One number of an item, where the first of the items of that width lies at {@code offset}. */
    double get(A source, int offset, int width, int item, int lane);

    record Doubles() implements ArrayForm<double[]> {
        @Override
        public double get(double[] source, int offset, int width, int item, int lane) {
            return source[offset + item * width + lane];
        }
    }

    record Floats() implements ArrayForm<float[]> {
        @Override
        public double get(float[] source, int offset, int width, int item, int lane) {
            return source[offset + item * width + lane];
        }
    }

    record DoubleColumns() implements ArrayForm<double[][]> {
        @Override
        public double get(double[][] source, int offset, int width, int item, int lane) {
            return source[lane][offset + item];
        }
    }
}
