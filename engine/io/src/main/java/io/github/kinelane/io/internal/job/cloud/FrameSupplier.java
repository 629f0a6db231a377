package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.Frame;
import io.github.kinelane.Frames;
import io.github.kinelane.Order;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the frames that move each block of a cloud. */
public interface FrameSupplier {
    /** The points that are kept, and the frames that move them. */
    record Load(Block points, Frames frames) {}

    /** Makes a supplier once the points' fields, and the rows in a block, are known. */
    interface Factory {
        FrameSupplier open(Schema points, int rows) throws IOException;
    }

    /** Gives the frames for packed records, to one thread. */
    interface Direct {
        /** For up to {@link RecordPatcher#ROWS} records from a byte on. Null if some need {@link #next}. */
        @Nullable
        Frames frames(ByteBuffer records, int start, int count);
    }

    /** The order of the frames' own rates. */
    Order order();

    /** The frames at an order of at least that. Called with an empty block at the end. */
    Load next(Block points, Order order) throws IOException;

    /** The frame that moves every point, if one does. */
    default @Nullable Frame single() {
        return null;
    }

    default boolean mayDrop() {
        return false;
    }

    /** Whether it gives a point's frame from that point's record alone. */
    default boolean isDirect() {
        return single() != null;
    }

    /** Call this only if {@link #isDirect} holds. */
    default Direct direct(List<Field> fields) {
        Frame frame = single();
        return (records, start, count) -> frame;
    }

    /** Points that lie this far out or further must be reported to {@link #moved}. */
    default double reach() {
        return Double.POSITIVE_INFINITY;
    }

    default void moved(double distance) {}

    /** Counts points that did not go through {@link #next}. */
    default void passed(int count) {}

    /** One frame for every point. */
    static FrameSupplier of(Frame frame) {
        return new FrameSupplier() {
            @Override
            public Order order() {
                return frame.order();
            }

            @Override
            public Load next(Block points, Order order) {
                return new Load(points, frame);
            }

            @Override
            public Frame single() {
                return frame;
            }
        };
    }
}
