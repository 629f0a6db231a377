package io.github.kinelane.internal.frame;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.FrameSingles;
import io.github.kinelane.internal.kernel.Spares;

/** Reads and writes poses as matrices, row by row. */
public final class Matrices {
    /** How far rounding alone takes a rotation matrix from orthonormal. */
    static final double ROUNDING = 4e-15;

    static final double LAST_ROW_SLACK = 1e-9;

    private static final Spares<Buffers> ROOMS = new Spares<>(Buffers::new);

    private static final class Buffers extends Spares.Spare {
        final double[] rotation = new double[9];
        final double[] cofactors = new double[9];
    }

    private Matrices() {}

    /**
     * Replaces the 3×3 matrix at the start of the array by the nearest rotation, unless it is within the slack of one.
     * Refuses reflections.
     */
    public static void orthonormalise(double[] m, double slack) {
        try (Buffers room = ROOMS.borrow()) {
            orthonormalise(m, room.cofactors, slack);
        }
    }

    /** Newton's iteration for the polar factor: average the matrix with its inverse transpose, both scaled alike. */
    private static void orthonormalise(double[] m, double[] cofactors, double slack) {
        for (int round = 0; round < 30; round++) {
            for (int k = 0; k < 9; k++) {
                int row1 = (k / 3 + 1) % 3 * 3;
                int row2 = (k / 3 + 2) % 3 * 3;
                cofactors[k] =
                        m[row1 + (k + 1) % 3] * m[row2 + (k + 2) % 3] - m[row1 + (k + 2) % 3] * m[row2 + (k + 1) % 3];
            }
            double determinant = m[0] * cofactors[0] + m[1] * cofactors[1] + m[2] * cofactors[2];
            if (!(determinant > 1e-12 && determinant < 1e12)) {
                throw new IllegalArgumentException("a rotation matrix must have a determinant from 1e-12 to 1e12, not "
                        + determinant + (determinant < 0 ? ", which is a mirror's" : "") + "; any scale is dropped");
            }
            double change = 0;
            for (int k = 0; k < 9; k++) {
                change = Math.max(change, Math.abs(m[k] - cofactors[k] / determinant));
            }
            if (change < ROUNDING || (round == 0 && change < slack)) {
                return;
            }
            double scale = StrictMath.cbrt(determinant);
            for (int k = 0; k < 9; k++) {
                m[k] = 0.5 * (m[k] / scale + cofactors[k] * scale / determinant);
            }
        }
    }

    /** Checks a 4×4 matrix, and only then writes its 7 numbers to {@code pose}. */
    public static void toPose(double[] matrix, double[] pose) {
        toPose(matrix, "row-major", pose);
    }

    /** For a matrix that has been brought into row-major order from the one named. */
    static void toPose(double[] matrix, String orderName, double[] pose) {
        for (int k = 0; k < 16; k++) {
            double value = Checks.finite("a matrix element", matrix[k]);
            if (k >= 12 && Math.abs(value - (k == 15 ? 1 : 0)) > LAST_ROW_SLACK) {
                throw new IllegalArgumentException(
                        "the last row of a " + orderName + " 4×4 matrix must be 0 0 0 1, but holds " + value);
            }
        }

        try (Buffers room = ROOMS.borrow()) {
            for (int row = 0; row < 3; row++) {
                System.arraycopy(matrix, 4 * row, room.rotation, 3 * row, 3);
            }
            orthonormalise(room.rotation, room.cofactors, 0);
            FrameSingles.setMatrix(room.rotation, pose);
        }
        for (int row = 0; row < 3; row++) {
            pose[row] = matrix[4 * row + 3];
        }
    }
}
