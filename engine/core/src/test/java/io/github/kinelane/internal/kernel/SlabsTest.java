package io.github.kinelane.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SlabsTest {
    private static final int REGION = 1 << 20;

    /** Where the JVM itself says that an array's numbers start. */
    private static int header(Object array) {
        String name = array instanceof float[] ? "ARRAY_FLOAT_BASE_OFFSET" : "ARRAY_DOUBLE_BASE_OFFSET";
        return assertDoesNotThrow(
                () -> Class.forName("sun.misc.Unsafe").getField(name).getInt(null));
    }

    @Test
    void lanesStartAsZerosOnACacheLineAndNeverOverlap() {
        Slabs slabs = new Slabs(REGION, 8 * REGION);
        Random random = new Random(1);
        List<Lanes> all = new ArrayList<>();
        for (int k = 0; k < 200; k++) {
            Lanes lanes = Lanes.allocate(random.nextInt(4000), 7, random.nextBoolean(), slabs);
            assertEquals(0, (header(lanes.array) + lanes.base * (lanes.floats ? Float.BYTES : Double.BYTES)) % 64);
            assertFilledWith(0, lanes);
            for (int lane = 0; lane < 7; lane++) {
                lanes.fill(lane, k + 1);
            }
            all.add(lanes);
        }
        for (int k = 0; k < all.size(); k++) {
            assertFilledWith(k + 1, all.get(k));
        }
        assertTrue(all.stream().map(lanes -> lanes.array).distinct().count() < 150);
    }

    private static void assertFilledWith(double value, Lanes lanes) {
        for (int k = 0; k < 7 * lanes.size; k++) {
            assertEquals(value, lanes.get(k % 7, k / 7));
        }
    }

    @Test
    void slabsStayWithinTheirBudgetAndTheirRegions() {
        Slabs slabs = new Slabs(REGION, 2 * REGION);
        List<Slabs.Reservation> rooms =
                Stream.generate(() -> slabs.reserve(8192, false)).limit(100).toList();
        List<Integer> shared = rooms.stream()
                .map(Slabs.Reservation::array)
                .distinct()
                .map(array -> header(array) + Double.BYTES * Array.getLength(array))
                .filter(bytes -> bytes > REGION / 2)
                .toList();
        assertEquals(2, shared.size());
        assertTrue(shared.get(0) <= REGION);
    }

    @Test
    void aSlabGoesWithItsLastLanesAndFreesItsBudget() {
        Slabs slabs = new Slabs(REGION, REGION);
        WeakReference<Object> slab =
                new WeakReference<>(slabs.reserve(8192, false).array());
        System.gc();
        assertNull(slab.get());
        assertSame(slabs.reserve(8192, true).array(), slabs.reserve(8192, true).array());
    }

    @Test
    void nothingIsSharedWithoutRegions() {
        assertNotSame(
                Slabs.NONE.reserve(8192, false).array(),
                Slabs.NONE.reserve(8192, false).array());
    }
}
