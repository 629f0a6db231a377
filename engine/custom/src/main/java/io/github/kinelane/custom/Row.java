package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import java.util.ArrayList;
import java.util.List;

/** Some numbers in a formula, which go in and out under one name. Places count from 0. */
public final class Row extends Symbolic<Row> {
    private final List<Expr> numbers;

    Row(List<Expr> numbers) {
        this.numbers = List.copyOf(numbers);
    }

    /**
     * All numbers of some values, in turn. A quaternion gives w, x, y and z, a matrix its rows, and a frame or a point
     * all the numbers that a pool with accelerations has.
     */
    public static Row of(Symbolic<?>... values) {
        return of(List.of(values));
    }

    /** The same from a list. */
    public static Row of(List<? extends Symbolic<?>> values) {
        List<Expr> numbers = new ArrayList<>();
        for (Symbolic<?> value : values) {
            numbers.addAll(value.lanes());
        }
        return new Row(numbers);
    }

    /** How many numbers it has. */
    public int width() {
        return numbers.size();
    }

    /**
     * The number at a place.
     *
     * @throws IndexOutOfBoundsException if the row is too short, as do all methods that take a place
     */
    public Scalar get(int place) {
        return new Scalar(part(place, 1).get(0));
    }

    /** All of the numbers. */
    public List<Scalar> scalars() {
        return Scalar.wrap(numbers);
    }

    /** So many numbers from a place on. */
    public Row slice(int first, int count) {
        return new Row(part(first, count));
    }

    /** The three numbers from a place on. */
    public Vec3 vector(int first) {
        return Vec3.ofLanes(part(first, 3));
    }

    /**
     * The w, x, y and z from a place on, as they are. Unless they have unit length, go on with {@link Quat#normalised}.
     */
    public Quat rotation(int first) {
        return Quat.ofLanes(part(first, 4));
    }

    /** The nine numbers from a place on, row by row. Transpose it if they are stored by columns. */
    public Mat3 matrix(int first) {
        return Mat3.ofRows(vector(first), vector(first + 3), vector(first + 6));
    }

    /** The same row with a value's numbers from a place on. */
    public Row with(int first, Symbolic<?> value) {
        int end = first + part(first, value.lanes().size()).size();
        return of(slice(0, first), value, slice(end, width() - end));
    }

    /**
     * This + other, place by place.
     *
     * @throws IllegalArgumentException if the widths differ, as do all methods that take another row
     */
    public Row plus(Row other) {
        if (other.width() != width()) {
            throw new IllegalArgumentException(
                    "a row of " + width() + " numbers is combined with one of " + other.width());
        }
        List<Expr> sums = new ArrayList<>();
        for (int place = 0; place < width(); place++) {
            sums.add(numbers.get(place).plusInOrder(other.numbers.get(place)));
        }
        return new Row(sums);
    }

    /** This − other. */
    public Row minus(Row other) {
        return plus(other.times(-1));
    }

    /** This, scaled. */
    public Row times(Scalar factor) {
        List<Expr> products = new ArrayList<>();
        for (Expr number : numbers) {
            products.add(new Scalar(number).times(factor).expr);
        }
        return new Row(products);
    }

    /** This, scaled by a constant. */
    public Row times(double factor) {
        return times(Scalar.of(factor));
    }

    /** This + (end − this) · fraction. */
    public Row lerp(Row end, Scalar fraction) {
        return plus(end.minus(this).times(fraction));
    }

    private List<Expr> part(int first, int count) {
        if (first < 0 || count < 0 || count > width() - first) {
            throw new IndexOutOfBoundsException(
                    "the row has " + width() + " numbers, and so not " + count + " from place " + first + " on");
        }
        return numbers.subList(first, first + count);
    }

    @Override
    List<Expr> lanes() {
        return numbers;
    }

    @Override
    Row withLanes(List<Expr> lanes) {
        return new Row(lanes.subList(0, width()));
    }
}
