package io.github.kinelane.io.internal.binary;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies packed records into another layout, value by value. */
public final class Transcription {
    /** A layout of records. A null slot is for a field that it has no place for. */
    public record Layout(List<@Nullable Slot> slots, int step, ByteOrder order) {}

    /** A writer that takes packed records as they are. */
    public interface Target {
        Layout layout();

        void write(byte[] records, int count) throws IOException;
    }

    public final Layout from;
    public final Layout to;
    private final int[] copied;

    /** Both have a slot for each field. Those that {@code moved} names are left to the caller. */
    public Transcription(Layout from, Layout to, IntPredicate moved) {
        this.from = from;
        this.to = to;
        copied = IntStream.range(0, to.slots.size())
                .filter(k -> to.slots.get(k) != null && !moved.test(k))
                .toArray();
    }

    /** Whether records can stay where they are, if perhaps with an exact time turned into seconds. */
    public boolean isInPlace() {
        return to.equals(new Layout(
                from.slots.stream()
                        .<@Nullable Slot>map(
                                slot -> slot != null && slot.type() == Type.TIME ? new Slot(slot.at(), Type.F64) : slot)
                        .toList(),
                from.step,
                from.order));
    }

    public void copy(ByteBuffer source, ByteBuffer target, int first, int count) {
        for (int k = 0; k < copied.length; k++) {
            Slot given = requireNonNull(from.slots.get(copied[k]));
            Slot wanted = requireNonNull(to.slots.get(copied[k]));
            if (given.type() == Type.TIME) {
                toSeconds(
                        source,
                        first * from.step + given.at(),
                        target,
                        first * to.step + wanted.at(),
                        wanted.type(),
                        count);
            } else if (source != target) {
                copy(
                        source,
                        first * from.step + given.at(),
                        given.type(),
                        target,
                        first * to.step + wanted.at(),
                        wanted.type(),
                        count);
            }
        }
    }

    private void copy(ByteBuffer source, int start, Type given, ByteBuffer target, int place, Type wanted, int count) {
        for (int row = 0, at = start, into = place; row < count; row++, at += from.step, into += to.step) {
            if (given == wanted) {
                Values.putWhole(target, into, wanted, Values.getWhole(source, at, given));
            } else {
                Values.putReal(target, into, wanted, Values.getNumber(source, at, given));
            }
        }
    }

    private void toSeconds(ByteBuffer source, int start, ByteBuffer target, int place, Type wanted, int count) {
        for (int row = 0; row < count; row++) {
            Values.putReal(
                    target, place + row * to.step, wanted, Times.seconds(source.getLong(start + row * from.step)));
        }
    }
}
