package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/**
 * Items in a caller's arrays, numbered as in the pool that they go to or come from. Lanes given here have no detour.
 */
public abstract sealed class CallerItems {
    int offset;
    int first;
    int width;

    /** The array's place {@code start} holds item {@code firstItem}. */
    final CallerItems placed(int start, int firstItem, int numbersEach) {
        offset = start;
        first = firstItem;
        width = numbersEach;
        return this;
    }

    public final int width() {
        return width;
    }

    public abstract boolean floats();

    public abstract double get(int item, int lane);

    /** Fills the array with one item's numbers, and returns it. */
    final double[] getItem(int item, double[] numbers) {
        for (int lane = 0; lane < width; lane++) {
            numbers[lane] = get(item, lane);
        }
        return numbers;
    }

    abstract void setItem(int item, double[] numbers);

    abstract boolean isWithin(Workspace space, int from, int to, double limit);

    /** Copies the first lanes of a range of items to the target, from its item {@code at} on. */
    public abstract void read(Workspace space, int from, int to, Lanes target, int at, int lanes);

    /** The reverse of {@link #read}, for whole items. */
    public abstract void write(Workspace space, int from, int to, Lanes source, int at);

    /** Writes a few lanes to every {@code gap}th number of each item, from number {@code place} on. */
    public abstract void spread(int from, int to, Lanes source, int lanes, int place, int gap);

    /** One array, with each item's numbers side by side. */
    static final class Interleaved extends CallerItems {
        static final double[] NONE = {};

        Object array = NONE;

        int start(int item) {
            return offset + (item - first) * width;
        }

        @Override
        public boolean floats() {
            return array instanceof float[];
        }

        @Override
        public double get(int item, int lane) {
            return Strided.get(array, start(item) + lane);
        }

        @Override
        void setItem(int item, double[] numbers) {
            for (int lane = 0; lane < width; lane++) {
                Strided.set(array, start(item) + lane, numbers[lane]);
            }
        }

        @Override
        boolean isWithin(Workspace space, int from, int to, double limit) {
            return ArrayCopies.isWithin(space, array, start(from), (to - from) * width, limit);
        }

        @Override
        public void read(Workspace space, int from, int to, Lanes target, int at, int lanes) {
            ArrayCopies.read(space, array, start(from), width, target, at, to - from, lanes);
        }

        @Override
        public void write(Workspace space, int from, int to, Lanes source, int at) {
            ArrayCopies.write(space, source, at, to - from, width, array, start(from), width);
        }

        @Override
        public void spread(int from, int to, Lanes source, int lanes, int place, int gap) {
            Strided.write(source, from, to - from, lanes, array, start(from) + place, width, gap);
        }
    }

    /** An array for each of an item's numbers. */
    static final class Columns extends CallerItems {
        static final double[][] NONE = {};

        Object[] columns = NONE;

        private int start(int item) {
            return offset + item - first;
        }

        @Override
        public boolean floats() {
            return columns instanceof float[][];
        }

        @Override
        public double get(int item, int lane) {
            return Strided.get(columns[lane], start(item));
        }

        @Override
        void setItem(int item, double[] numbers) {
            for (int lane = 0; lane < width; lane++) {
                Strided.set(columns[lane], start(item), numbers[lane]);
            }
        }

        @Override
        boolean isWithin(Workspace space, int from, int to, double limit) {
            for (Object column : columns) {
                if (!ArrayCopies.isWithin(space, column, start(from), to - from, limit)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void read(Workspace space, int from, int to, Lanes target, int at, int lanes) {
            for (int lane = 0; lane < lanes; lane++) {
                ArrayCopies.read(space, columns[lane], start(from), 1, target.from(lane), at, to - from, 1);
            }
        }

        @Override
        public void write(Workspace space, int from, int to, Lanes source, int at) {
            for (int lane = 0; lane < width; lane++) {
                ArrayCopies.write(space, source.from(lane), at, to - from, 1, columns[lane], start(from), 1);
            }
        }

        @Override
        public void spread(int from, int to, Lanes source, int lanes, int place, int gap) {
            for (int lane = 0; lane < lanes; lane++) {
                Strided.write(source.from(lane), from, to - from, 1, columns[place + lane * gap], start(from), 1, 1);
            }
        }
    }
}
