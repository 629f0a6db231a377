package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Spares;

/** Room for the numbers of one item on their way in or out. */
public final class Item extends Spares.Spare {
    private static final Spares<Item> SPARES = new Spares<>(Item::new);

    /** It starts with room for any frame or rotation, and grows for wider rows. */
    public double[] numbers = new double[27];

    private Item() {}

    public static Item borrow() {
        return SPARES.borrow();
    }

    /** Borrows one with room for so many numbers. */
    public static Item borrow(int width) {
        Item room = borrow();
        if (room.numbers.length < width) {
            room.numbers = new double[width];
        }
        return room;
    }

    public boolean isFinite(int count) {
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(numbers[k])) {
                return false;
            }
        }
        return true;
    }
}
