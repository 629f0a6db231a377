package io.github.kinelane;

import io.github.kinelane.internal.generated.Singles;

/** Reads and writes poses as matrices, row by row. */
final class Matrices {
    private Matrices() {}

    /** Replaces the 3×3 matrix at the start of the array by the nearest rotation, refusing reflections. */
    static void orthonormalise(double[] m) {
        // Newton's iteration for the polar factor: average the matrix with its inverse transpose, both scaled alike.
        double[] cofactors = Scratch.current().cofactors;
        for (int round = 0; round < 30; round++) {
            for (int k = 0; k < 9; k++) {
                int row1 = (k / 3 + 1) % 3 * 3;
                int row2 = (k / 3 + 2) % 3 * 3;
                cofactors[k] =
                        m[row1 + (k + 1) % 3] * m[row2 + (k + 2) % 3] - m[row1 + (k + 2) % 3] * m[row2 + (k + 1) % 3];
            }
            double determinant = m[0] * cofactors[0] + m[1] * cofactors[1] + m[2] * cofactors[2];
            if (!(determinant > 1e-12 && determinant < 1e12)) {
                throw new IllegalArgumentException("a rotation matrix must have determinant 1, not " + determinant);
            }
            double change = 0;
            for (int k = 0; k < 9; k++) {
                change = Math.max(change, Math.abs(m[k] - cofactors[k] / determinant));
            }
            if (change < 4e-15) {
                return;
            }
            double scale = StrictMath.cbrt(determinant);
            for (int k = 0; k < 9; k++) {
                m[k] = 0.5 * (m[k] / scale + cofactors[k] * scale / determinant);
            }
        }
    }

    /** Checks the 4×4 matrix at {@code offset}, and only then writes its 7 numbers to {@code pose}. */
    static void toPose(double[] matrices, int offset, double[] pose) {
        double[] rotation = Scratch.current().matrix;
        for (int k = 0; k < 16; k++) {
            double value = Checks.finite("a matrix element", matrices[offset + k]);
            if (k >= 12 && Math.abs(value - (k == 15 ? 1 : 0)) > 1e-9) {
                throw new IllegalArgumentException(
                        "the last row of a row-major 4×4 matrix must be 0 0 0 1, but holds " + value);
            }
        }
        for (int row = 0; row < 3; row++) {
            System.arraycopy(matrices, offset + 4 * row, rotation, 3 * row, 3);
        }
        orthonormalise(rotation);
        Singles.fromMatrix(rotation, rotation);
        System.arraycopy(rotation, 0, pose, Frame.ROTATION, 4);
        for (int row = 0; row < 3; row++) {
            pose[row] = matrices[offset + 4 * row + 3];
        }
    }

    static void fromPose(double[] pose, double[] matrices, int offset) {
        double[] rotation = Scratch.current().matrix;
        Singles.matrix(pose, rotation);
        for (int row = 0; row < 3; row++) {
            System.arraycopy(rotation, 3 * row, matrices, offset + 4 * row, 3);
            matrices[offset + 4 * row + 3] = pose[row];
            matrices[offset + 12 + row] = 0;
        }
        matrices[offset + 15] = 1;
    }
}
