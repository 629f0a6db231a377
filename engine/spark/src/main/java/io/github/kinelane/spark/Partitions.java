package io.github.kinelane.spark;

import io.github.kinelane.Kinelane;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Runs a computation over each partition in batches of columns, and passes everything else through. */
final class Partitions implements MapPartitionsFunction<Row, Row> {
    static final int ROWS = 1024;

    private static final long serialVersionUID = 1;

    /** One partition's pools. */
    interface Computation {
        /** Whether a row stays in the result. */
        default boolean keeps(Row row) {
            return true;
        }

        /** Fills the output columns from the input columns, for the rows given. */
        void compute(List<Row> rows, double[][] inputs, double[][] outputs);
    }

    /** Travels to the executors, and makes the pools there. */
    interface Factory extends Serializable {
        Computation open(Kinelane engine);
    }

    private final @Nullable Place[] inputs;
    private final Place[] outputs;
    private final @Nullable TimeColumn time;
    private final StructType schema;
    private final Factory factory;

    private Partitions(
            @Nullable Place[] inputs, Place[] outputs, @Nullable TimeColumn time, StructType schema, Factory factory) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.time = time;
        this.schema = schema;
        this.factory = factory;
    }

    /** Inputs that the table lacks are zero. Outputs replace columns of the same name, or else are appended. */
    static Dataset<Row> map(Dataset<Row> table, List<String> inputNames, List<String> outputNames, Factory factory) {
        return map(table, inputNames, null, outputNames, factory);
    }

    /** The same for a computation that reads a time from its rows, which is then neither null nor NaN. */
    static Dataset<Row> map(
            Dataset<Row> table,
            List<String> inputNames,
            @Nullable TimeColumn time,
            List<String> outputNames,
            Factory factory) {
        @Nullable Place[] inputs = new Place[inputNames.size()];
        for (int k = 0; k < inputs.length; k++) {
            Place input = Place.find(table, inputNames.get(k));
            if (input != null && !(input.type(table.schema()) instanceof NumericType)) {
                throw new IllegalArgumentException("column '" + inputNames.get(k) + "' is "
                        + input.type(table.schema()).simpleString() + ", not a number");
            }
            inputs[k] = input;
        }
        StructType schema = table.schema();
        Place[] outputs = new Place[outputNames.size()];
        for (int k = 0; k < outputs.length; k++) {
            String name = outputNames.get(k);
            int dot = name.lastIndexOf('.');
            Place outer = dot < 0 ? null : Place.find(table, name.substring(0, dot));
            boolean inStruct = outer != null && outer.type(schema) instanceof StructType;
            Place added = outer != null && inStruct ? outer.append(schema) : new Place(schema.size(), null);
            outputs[k] = Objects.requireNonNullElse(Place.find(table, name), added);
            schema = outputs[k].withDouble(schema, inStruct ? name.substring(dot + 1) : name);
        }
        return table.mapPartitions(new Partitions(inputs, outputs, time, schema, factory), Encoders.row(schema));
    }

    @Override
    public Iterator<Row> call(Iterator<Row> rows) {
        Computation computation = factory.open(Kinelane.create());
        double[][] given = new double[inputs.length][ROWS];
        double[][] results = new double[outputs.length][ROWS];
        return new Iterator<>() {
            private Iterator<Row> ready = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!ready.hasNext() && rows.hasNext()) {
                    ready = nextBatch(rows, computation, given, results).iterator();
                }
                return ready.hasNext();
            }

            @Override
            public Row next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return ready.next();
            }
        };
    }

    private List<Row> nextBatch(Iterator<Row> rows, Computation computation, double[][] given, double[][] results) {
        List<@Nullable Object[]> all = new ArrayList<>();
        List<@Nullable Object[]> waiting = new ArrayList<>();
        List<Row> complete = new ArrayList<>();
        while (all.size() < ROWS && rows.hasNext()) {
            Row row = rows.next();
            Double missing = read(row, given, complete.size());
            boolean whole = missing != null && !missing.isNaN();
            if (whole && !computation.keeps(row)) {
                continue;
            }
            @Nullable Object[] values = Place.cells(row, schema.size());
            for (int k = 0; !whole && k < outputs.length; k++) {
                outputs[k].set(values, schema, missing);
            }
            all.add(values);
            if (whole) {
                complete.add(row);
                waiting.add(values);
            }
        }
        computation.compute(complete, given, results);
        for (int item = 0; item < waiting.size(); item++) {
            for (int k = 0; k < outputs.length; k++) {
                outputs[k].set(waiting.get(item), schema, results[k][item]);
            }
        }
        return all.stream().map(RowFactory::create).toList();
    }

    /** Copies a row's inputs to an item. Returns null if one is null, NaN if one is NaN, and else zero. */
    private @Nullable Double read(Row row, double[][] given, int item) {
        Object when = time == null ? 0L : time.place().get(row);
        boolean hole = when instanceof Double seconds && seconds.isNaN();
        for (int k = 0; k < inputs.length; k++) {
            Place input = inputs[k];
            Object value = input == null ? 0 : input.get(row);
            if (value == null) {
                return null;
            }
            given[k][item] = ((Number) value).doubleValue();
            hole |= Double.isNaN(given[k][item]);
        }
        return when == null ? null : Double.valueOf(hole ? Double.NaN : 0);
    }
}
