package io.github.kinelane.spark;

import io.github.kinelane.Kinelane;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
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

    private final int[] inputs;
    private final int[] outputs;
    private final int width;
    private final Factory factory;

    private Partitions(int[] inputs, int[] outputs, int width, Factory factory) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.width = width;
        this.factory = factory;
    }

    /** Inputs that the table lacks are zero. Outputs replace columns of the same name, or else are appended. */
    static Dataset<Row> map(Dataset<Row> table, List<String> inputNames, List<String> outputNames, Factory factory) {
        List<StructField> fields = new ArrayList<>(List.of(table.schema().fields()));
        int[] inputs = inputNames.stream().mapToInt(name -> find(table, name)).toArray();
        for (int input : inputs) {
            if (input >= 0 && !(fields.get(input).dataType() instanceof NumericType)) {
                throw new IllegalArgumentException(
                        "column '" + fields.get(input).name() + "' is "
                                + fields.get(input).dataType().simpleString() + ", not a number");
            }
        }
        int[] outputs = outputNames.stream().mapToInt(name -> find(table, name)).toArray();
        for (int k = 0; k < outputs.length; k++) {
            if (outputs[k] < 0) {
                outputs[k] = fields.size();
                fields.add(DataTypes.createStructField(outputNames.get(k), DataTypes.DoubleType, true));
            } else {
                fields.set(
                        outputs[k],
                        DataTypes.createStructField(fields.get(outputs[k]).name(), DataTypes.DoubleType, true));
            }
        }
        return table.mapPartitions(
                new Partitions(inputs, outputs, fields.size(), factory),
                Encoders.row(new StructType(fields.toArray(new StructField[0]))));
    }

    /** The column of that name, in any case if there is no exact match, or −1. */
    static int find(Dataset<Row> table, String name) {
        List<String> names = List.of(table.columns());
        return names.contains(name)
                ? names.indexOf(name)
                : IntStream.range(0, names.size())
                        .filter(k -> names.get(k).equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(-1);
    }

    static int require(Dataset<Row> table, String name) {
        int column = find(table, name);
        if (column < 0) {
            throw new IllegalArgumentException(
                    "there is no column '" + name + "' among " + Arrays.toString(table.columns()));
        }
        return column;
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
            @Nullable Object[] values = new Object[width];
            for (int k = 0; k < row.size(); k++) {
                values[k] = row.get(k);
            }
            for (int output : outputs) {
                values[output] = missing;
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
                waiting.get(item)[outputs[k]] = results[k][item];
            }
        }
        return all.stream().map(RowFactory::create).toList();
    }

    /** Copies a row's inputs to an item. Returns null if one is null, NaN if one is NaN, and else zero. */
    private @Nullable Double read(Row row, double[][] given, int item) {
        boolean hole = false;
        for (int k = 0; k < inputs.length; k++) {
            if (inputs[k] >= 0 && row.isNullAt(inputs[k])) {
                return null;
            }
            given[k][item] = inputs[k] < 0 ? 0 : ((Number) row.get(inputs[k])).doubleValue();
            hole |= Double.isNaN(given[k][item]);
        }
        return hole ? Double.NaN : 0;
    }
}
