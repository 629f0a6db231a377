package io.github.kinelane.spark;

import io.github.kinelane.FrameHistory;
import io.github.kinelane.FrameLookup;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.PointPool;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Moves each row's point from the frame that the row names to one frame of a tree. */
record TreeMove(Broadcast<Parcel> tree, String base, Place frame, TimeColumn time, ColumnGroup vectors, boolean drops)
        implements Partitions.Factory {
    /** A tree as bytes, which any of Spark's serializers can carry. Each executor unpacks it once. */
    static final class Parcel implements Serializable {
        private static final long serialVersionUID = 1;

        private final byte[] bytes;
        private transient @Nullable FrameHistory unpacked;

        Parcel(FrameHistory tree) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(packed)) {
                out.writeObject(tree);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            bytes = packed.toByteArray();
        }

        synchronized FrameHistory get() {
            if (unpacked == null) {
                try (java.io.ObjectInputStream in = new java.io.ObjectInputStream(new ByteArrayInputStream(bytes))) {
                    unpacked = (FrameHistory) in.readObject();
                } catch (IOException | ClassNotFoundException e) {
                    throw new IllegalStateException("the tree of frames did not arrive whole", e);
                }
            }
            return unpacked;
        }
    }

    @Override
    public Partitions.Computation open(Kinelane engine) {
        FrameHistory history = tree.value().get();
        Map<String, FrameLookup> lookups = new HashMap<>();
        FramePool poses = FramePool.allocate(Partitions.ROWS, vectors.order());
        PointPool points = PointPool.allocate(Partitions.ROWS, vectors.order());
        return new Partitions.Computation() {
            private FrameLookup lookup(Row row) {
                return lookups.computeIfAbsent(String.valueOf(frame.get(row)), name -> history.lookup(name, base));
            }

            @Override
            public boolean keeps(Row row) {
                return !drops || lookup(row).covers(time.nanos(row));
            }

            @Override
            public void compute(List<Row> rows, double[][] in, double[][] out) {
                long[] times = rows.stream().mapToLong(time::nanos).toArray();
                int start = 0;
                for (int end = 1; end <= rows.size(); end++) {
                    if (end == rows.size() || !Objects.equals(frame.get(rows.get(end)), frame.get(rows.get(start)))) {
                        lookup(rows.get(start)).sample(engine, times, poses, start, end);
                        start = end;
                    }
                }
                vectors.move(engine, poses, points, rows.size(), in, out);
            }
        };
    }
}
