package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One field of records as they were read. If the output has the same layout, it never leaves them. */
public final class Packed implements Column.Lazy {
    private final ByteBuffer records;
    private final int step;
    private final Slot slot;
    private final int count;
    private @Nullable Column values;

    private Packed(ByteBuffer records, int step, Slot slot, int count) {
        this.records = records;
        this.step = step;
        this.slot = slot;
        this.count = count;
    }

    public static Block block(ByteBuffer records, int step, List<Slot> slots, int count) {
        return new Block(
                count,
                slots.stream()
                        .<Column>map(slot -> new Packed(records, step, slot, count))
                        .toList());
    }

    @Override
    public Column resolved() {
        if (values == null) {
            values = slot.decode(records, step, count);
        }
        return values;
    }

    @Override
    public Column select(int[] rows) {
        ByteBuffer kept = ByteBuffer.allocate(rows.length * slot.type().bytes).order(records.order());
        for (int row : rows) {
            kept.put(records.array(), row * step + slot.at(), slot.type().bytes);
        }
        return new Packed(
                kept,
                slot.type().bytes,
                new Slot(0, slot.type(), slot.shift(), slot.bits(), slot.scale(), slot.offset()),
                rows.length);
    }

    /**
     * Records for a block in the layout given: those that it was read from if they have it, and else new ones. A null
     * slot is left to the caller.
     */
    public static ByteBuffer pack(
            Block block, List<Field> fields, List<@Nullable Slot> slots, int step, ByteOrder order) {
        ByteBuffer records = null;
        for (int k = 0; k < slots.size(); k++) {
            records = block.columns().get(k) instanceof Packed packed
                            && packed.step == step
                            && packed.records.order() == order
                    ? packed.records
                    : records;
        }
        for (int k = 0; k < slots.size() && records != null; k++) {
            records = slots.get(k) == null
                            || !(block.columns().get(k) instanceof Packed packed)
                            || packed.liesIn(records, slots.get(k))
                    ? records
                    : null;
        }
        records = records != null
                ? records
                : ByteBuffer.allocate(step * block.count()).order(order);
        for (int k = 0; k < slots.size(); k++) {
            Slot slot = slots.get(k);
            try {
                if (slot != null
                        && !(block.columns().get(k) instanceof Packed packed && packed.copyTo(records, step, slot))) {
                    slot.encode(block.columns().get(k), records, step, block.count());
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "field " + Source.quote(fields.get(k).name()) + ": " + e.getMessage(), e);
            }
        }
        return records;
    }

    private boolean liesIn(ByteBuffer other, @Nullable Slot place) {
        return records == other && slot.equals(place);
    }

    /** Moves the bytes as they are, if they mean the same there. Says whether they are there now. */
    private boolean copyTo(ByteBuffer other, int otherStep, Slot place) {
        if (liesIn(other, place)) {
            return true;
        }
        if (other.order() != records.order()
                || !place.equals(new Slot(place.at(), slot.type(), 0, slot.bits(), slot.scale(), slot.offset()))
                || slot.bits() > 0) {
            return false;
        }
        for (int row = 0; row < count; row++) {
            System.arraycopy(
                    records.array(),
                    row * step + slot.at(),
                    other.array(),
                    row * otherStep + place.at(),
                    slot.type().bytes);
        }
        return true;
    }
}
