package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.IntHashSet;

/** Keeps the first point in each cell of a grid, and no holes. It takes some ten bytes a cell. */
final class Voxels {
    /** Cells come in cubes of 1,024 a side, so that a cell's place in its cube is one int. */
    private static final int BITS = 10;

    private static final int MASK = (1 << BITS) - 1;

    private record Cube(long x, long y, long z) {}

    private final double size;
    private final Map<Cube, IntHashSet> cubes = new HashMap<>();
    private Cube cube = new Cube(0, 0, 0);
    private IntHashSet cells = cubes.computeIfAbsent(cube, first -> new IntHashSet());

    Voxels(double size) {
        this.size = size;
    }

    /** A point's cell is that of its coordinates as the fields will hold them. */
    Block thin(Block points, int[] position, List<Field> fields) {
        double[] x = points.reals(position[0]);
        double[] y = points.reals(position[1]);
        double[] z = points.reals(position[2]);
        boolean floats = fields.get(position[0]).type() == Type.F32;
        int[] kept = new int[points.count()];
        int count = 0;
        for (int row = 0; row < points.count(); row++) {
            kept[count] = row;
            count += Double.isFinite(x[row] + y[row] + z[row])
                            && claim(cell(x[row], floats), cell(y[row], floats), cell(z[row], floats))
                    ? 1
                    : 0;
        }
        return points.select(Arrays.copyOf(kept, count));
    }

    private long cell(double coordinate, boolean floats) {
        double cell = Math.floor((floats ? (float) coordinate : coordinate) / size);
        if (Math.abs(cell) > 0x1p62) {
            throw new IllegalArgumentException("voxels of " + size + " are too small for a point at " + coordinate);
        }
        return (long) cell;
    }

    private boolean claim(long x, long y, long z) {
        if (x >> BITS != cube.x || y >> BITS != cube.y || z >> BITS != cube.z) {
            cube = new Cube(x >> BITS, y >> BITS, z >> BITS);
            cells = cubes.computeIfAbsent(cube, unseen -> new IntHashSet());
        }
        return cells.add((int) (((x & MASK) << (2 * BITS)) | ((y & MASK) << BITS) | (z & MASK)));
    }
}
