package io.github.kinelane.spark;

import io.github.kinelane.io.ReadOptions;
import io.github.kinelane.io.Recordings;
import io.github.kinelane.io.TopicRows;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Reads a topic of many recordings, with a task for each file. */
final class RecordingRows implements Serializable {
    private static final long serialVersionUID = 1;
    private static final String FILE = "file";
    private static final String METADATA = "metadata.yaml";
    private static final String LOG = "-wal";

    private final SerializableConfiguration configuration;
    private final String topic;

    private RecordingRows(SparkSession spark, String topic) {
        configuration = new SerializableConfiguration(spark.sparkContext().hadoopConfiguration());
        this.topic = topic;
    }

    /** Files may have different columns, as when a joint appears late. The table has them all. */
    static Dataset<Row> read(SparkSession spark, String folder, String topic) throws IOException {
        RecordingRows reader = new RecordingRows(spark, topic);
        List<String> names = reader.list(folder);
        JavaRDD<String> files =
                JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(names, Math.max(1, names.size()));
        Map<String, DataType> columns = new LinkedHashMap<>();
        for (StructField field :
                files.flatMap(file -> reader.columns(file).iterator()).collect()) {
            columns.merge(
                    field.name(),
                    field.dataType(),
                    (first, other) -> first.equals(other) ? first : DataTypes.DoubleType);
        }
        if (columns.isEmpty()) {
            throw new IOException(
                    folder + ": none of its " + names.size() + " recordings has messages on '" + topic + "'");
        }
        columns.remove(FILE);
        StructType schema = new StructType(columns.entrySet().stream()
                        .map(column -> DataTypes.createStructField(column.getKey(), column.getValue(), true))
                        .toArray(StructField[]::new))
                .add(FILE, DataTypes.StringType);
        return spark.createDataFrame(files.flatMap(file -> reader.rows(file, schema)), schema);
    }

    /** The folder may be a pattern, as in Spark's own readers. */
    private List<String> list(String folder) throws IOException {
        org.apache.hadoop.fs.Path root = new org.apache.hadoop.fs.Path(folder);
        org.apache.hadoop.fs.FileSystem system = root.getFileSystem(configuration.value());
        FileStatus[] matches =
                system.exists(root) ? new FileStatus[] {system.getFileStatus(root)} : system.globStatus(root);
        if (matches == null || matches.length == 0) {
            throw new FileNotFoundException(folder + ": no such file or folder");
        }
        Map<org.apache.hadoop.fs.Path, Set<String>> byFolder = new HashMap<>();
        for (FileStatus match : matches) {
            for (RemoteIterator<LocatedFileStatus> all = system.listFiles(match.getPath(), true); all.hasNext(); ) {
                org.apache.hadoop.fs.Path file = all.next().getPath();
                byFolder.computeIfAbsent(file.getParent(), parent -> new HashSet<>())
                        .add(file.getName());
            }
        }
        List<String> files = new ArrayList<>();
        for (Map.Entry<org.apache.hadoop.fs.Path, Set<String>> each : byFolder.entrySet()) {
            org.apache.hadoop.fs.Path parent = each.getKey();
            try (InputStream metadata = each.getValue().contains(METADATA)
                    ? system.open(new org.apache.hadoop.fs.Path(parent, METADATA))
                    : InputStream.nullInputStream()) {
                Recordings.partsAmong(List.copyOf(each.getValue()), metadata, ReadOptions.DEFAULT)
                        .forEach(name -> files.add(parent + "/" + name));
            }
        }
        return files.stream().sorted().toList();
    }

    /** A file that is not on this machine is copied here until the task ends, and so is a database's log. */
    private Path local(String name) throws IOException {
        org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(name);
        if ("file".equals(file.toUri().getScheme())) {
            return Path.of(file.toUri());
        }
        Path copy = Files.createTempFile("kinelane-", "-" + file.getName());
        org.apache.hadoop.fs.FileSystem system = file.getFileSystem(configuration.value());
        for (String suffix : system.exists(file.suffix(LOG)) ? List.of("", LOG) : List.of("")) {
            Path target = copy.resolveSibling(copy.getFileName() + suffix);
            closeWithTask(() -> Files.deleteIfExists(target));
            try (InputStream in = system.open(file.suffix(suffix))) {
                Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
            }
        }
        return copy;
    }

    private static void closeWithTask(Closeable resource) {
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) context -> {
            try {
                resource.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private @Nullable TopicRows open(String name, ReadOptions options) throws IOException {
        Path file = local(name);
        boolean hasTopic = Recordings.topics(file, options.withWarnings(saidOnOpening -> {})).stream()
                .anyMatch(each -> each.messages() > 0
                        && each.name().replaceFirst("^/", "").equals(topic.replaceFirst("^/", "")));
        if (!hasTopic) {
            return null;
        }
        TopicRows rows = Recordings.rows(file, topic, options);
        closeWithTask(rows);
        return rows;
    }

    private List<StructField> columns(String file) throws IOException {
        TopicRows rows = open(file, ReadOptions.DEFAULT.withWarnings(saidOnReading -> {}));
        return rows == null
                ? List.of()
                : IntStream.range(0, rows.columns().size())
                        .mapToObj(k -> DataTypes.createStructField(
                                rows.columns().get(k),
                                rows.type(k) == String.class
                                        ? DataTypes.StringType
                                        : rows.type(k) == Long.class ? DataTypes.LongType : DataTypes.DoubleType,
                                true))
                        .toList();
    }

    private Iterator<Row> rows(String file, StructType schema) throws IOException {
        TopicRows rows = open(file, ReadOptions.DEFAULT.withHeldJoints());
        if (rows == null) {
            return Collections.emptyIterator();
        }
        int[] places = Arrays.stream(schema.fieldNames())
                .mapToInt(rows.columns()::indexOf)
                .toArray();
        return Stream.generate(() -> next(rows, places, schema, file))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
    }

    private static Optional<Row> next(TopicRows rows, int[] places, StructType schema, String file) {
        try {
            if (!rows.next()) {
                return Optional.empty();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        @Nullable Object[] cells = new Object[places.length];
        for (int k = 0; k < cells.length - 1; k++) {
            Object cell = places[k] < 0 ? null : rows.get(places[k]);
            cells[k] = cell instanceof Long whole && schema.apply(k).dataType().equals(DataTypes.DoubleType)
                    ? (Object) whole.doubleValue()
                    : cell;
        }
        cells[cells.length - 1] = file;
        return Optional.of(RowFactory.create(cells));
    }
}
