package io.github.kinelane.spark;

import io.github.kinelane.Frames;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.io.PointClouds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;

/** Columns that move together: a point and its rates, or a direction, which only turns. */
record ColumnGroup(List<String> columns, Order order, boolean directions) implements Serializable {
    static final List<String> POINT = List.of("x", "y", "z", "vx", "vy", "vz", "ax", "ay", "az");

    /**
     * A table's points, and then each set of directions. They are moved apart, so that a null in one leaves the others.
     */
    static List<ColumnGroup> in(Dataset<Row> table, Order order) {
        List<ColumnGroup> found = new ArrayList<>(
                List.of(new ColumnGroup(List.copyOf(POINT.subList(0, order.pointWidth())), order, false)));
        for (List<String> names : PointClouds.DIRECTIONS) {
            if (names.stream()
                    .map(name -> Place.find(table, name))
                    .allMatch(place -> place != null && place.type(table.schema()) instanceof NumericType)) {
                found.add(new ColumnGroup(names, Order.POSE, true));
            }
        }
        return found;
    }

    /** Moves the first input columns to the output columns, by way of the pool. */
    void move(Kinelane engine, Frames frames, PointPool pool, int count, double[][] in, double[][] out) {
        pool.copyFrom(Arrays.copyOf(in, pool.width()), 0, 0, count);
        if (directions) {
            engine.directionsToParent(frames, pool, pool, 0, count);
        } else {
            engine.pointsToParent(frames, pool, pool, 0, count);
        }
        pool.copyTo(out, 0, 0, count);
    }
}
