package io.github.kinelane.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Where a value lies in a row: a column, or with {@code inner} a field of the struct in that column. */
record Place(int index, @Nullable Place inner) implements Serializable {
    /** Finds a name as Spark does. A column with a dot in its own name comes before a struct's field. */
    static @Nullable Place find(Dataset<Row> table, String name) {
        boolean exact = Boolean.parseBoolean(table.sparkSession().conf().get("spark.sql.caseSensitive"));
        return find(table.schema(), name, exact ? String::equals : String::equalsIgnoreCase);
    }

    static Place require(Dataset<Row> table, String name) {
        Place place = find(table, name);
        if (place == null) {
            throw new IllegalArgumentException(
                    "there is no column '" + name + "' among " + Arrays.toString(table.columns()));
        }
        return place;
    }

    private static @Nullable Place find(StructType schema, String name, BiPredicate<String, String> same) {
        int index = indexOf(schema, name, same);
        if (index >= 0) {
            return new Place(index, null);
        }
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            int outer = indexOf(schema, name.substring(0, dot), same);
            if (outer >= 0 && schema.fields()[outer].dataType() instanceof StructType struct) {
                Place inner = find(struct, name.substring(dot + 1), same);
                return inner == null ? null : new Place(outer, inner);
            }
        }
        return null;
    }

    private static int indexOf(StructType schema, String name, BiPredicate<String, String> same) {
        String[] names = schema.fieldNames();
        int[] found = IntStream.range(0, names.length)
                .filter(k -> same.test(names[k], name))
                .toArray();
        if (found.length > 1) {
            throw new IllegalArgumentException("'" + name + "' is ambiguous: " + found.length
                    + " columns have that name; rename or drop all but one");
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** The place of a new field at the end of the struct at this place. */
    Place append(StructType schema) {
        StructType struct = (StructType) schema.fields()[index].dataType();
        return new Place(index, inner == null ? new Place(struct.size(), null) : inner.append(struct));
    }

    DataType type(StructType schema) {
        DataType type = schema.fields()[index].dataType();
        return inner == null ? type : inner.type((StructType) type);
    }

    /** The schema with a double at this place. {@code name} is used if the place is new. */
    StructType withDouble(StructType schema, String name) {
        if (index == schema.size()) {
            return schema.add(name, DataTypes.DoubleType, true);
        }
        StructField[] fields = schema.fields().clone();
        // A struct that was null gets nulls in its other fields.
        DataType type = inner == null
                ? DataTypes.DoubleType
                : inner.withDouble(((StructType) fields[index].dataType()).asNullable(), name);
        fields[index] = DataTypes.createStructField(fields[index].name(), type, true);
        return new StructType(fields);
    }

    /** Null if the value is, or a struct around it. */
    @Nullable
    Object get(Row row) {
        Object value = row.get(index);
        return inner == null || value == null ? value : inner.get((Row) value);
    }

    /** Sets the value among the cells of a row of that schema. */
    void set(@Nullable Object[] cells, StructType schema, @Nullable Double value) {
        if (inner == null) {
            cells[index] = value;
        } else if (cells[index] != null || value != null) {
            StructType struct = (StructType) schema.fields()[index].dataType();
            @Nullable Object[] fields = cells((Row) cells[index], struct.size());
            inner.set(fields, struct, value);
            cells[index] = RowFactory.create(fields);
        }
    }

    /** A row's values, with nulls after them up to the width. */
    static @Nullable Object[] cells(@Nullable Row row, int width) {
        @Nullable Object[] cells = new Object[width];
        for (int k = 0; row != null && k < row.size(); k++) {
            cells[k] = row.get(k);
        }
        return cells;
    }
}
