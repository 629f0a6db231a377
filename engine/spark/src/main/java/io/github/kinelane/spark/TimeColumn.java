package io.github.kinelane.spark;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;

/** A column of times, whose type tells their unit. */
record TimeColumn(Place place) implements Serializable {
    static TimeColumn of(Dataset<Row> table, String name) {
        Place place = Place.require(table, name);
        DataType type = place.type(table.schema());
        if (!List.of(DataTypes.LongType, DataTypes.DoubleType, DataTypes.TimestampType)
                        .contains(type)
                && !(type instanceof DecimalType)) {
            throw new IllegalArgumentException(
                    "column '" + name + "' is " + type.simpleString()
                            + "; a time is nanoseconds of type long, seconds of type double or decimal, or a timestamp with a zone");
        }
        return new TimeColumn(place);
    }

    long nanos(Row row) {
        Object time = Objects.requireNonNull(place.get(row));
        try {
            if (time instanceof Long nanos) {
                return nanos;
            }
            if (time instanceof Double seconds) {
                long whole = seconds.longValue();
                return Math.addExact(
                        Math.multiplyExact(whole, 1_000_000_000L), Math.round((seconds - (double) whole) * 1e9));
            }
            if (time instanceof BigDecimal seconds) {
                return seconds.movePointRight(9)
                        .setScale(0, RoundingMode.HALF_EVEN)
                        .longValueExact();
            }
            return ChronoUnit.NANOS.between(
                    Instant.EPOCH, time instanceof Timestamp stamp ? stamp.toInstant() : (Instant) time);
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(
                    "the time " + time + " is over 292 years from zero; nanoseconds must have the type long", e);
        }
    }
}
