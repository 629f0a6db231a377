package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.copy.RowsExchange;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.robot.JacobianPlan;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobians of one point on a robot, for each instance of a batch. The six rows are the point's velocity and its
 * link's angular velocity, relative to the root link. A mimic joint counts in its leader's column.
 */
public final class Jacobian {
    private static final int ROWS = JacobianPlan.ROWS;

    final Plan columnPlan;

    private final Lanes matrix;
    private final List<String> columns;
    private final Lanes bias;
    private final @Nullable Plan biasPlan;
    private final Items rowMajor;
    private final Items columnMajor;
    private final Items biases;

    Jacobian(JacobianPlan plan, Order jointOrder) {
        columnPlan = plan.columnPlan;
        matrix = plan.matrix;
        columns = plan.columns();
        bias = Lanes.allocate(matrix.size, ROWS, matrix.floats);
        biasPlan = jointOrder == Order.POSE ? null : plan.planBias(bias);
        rowMajor = new Items(new RowsExchange(matrix.readOnly(), ROWS, columns.size()), null);
        columnMajor = new Items(new PoolExchange(matrix.readOnly(), ROWS * columns.size(), null), null);
        biases = new Items(new PoolExchange(bias.readOnly(), ROWS, null), null);
    }

    Plan biasPlan() {
        if (biasPlan == null) {
            throw new IllegalArgumentException(
                    "a bias acceleration needs joint velocities, but the batch has order POSE");
        }
        return biasPlan;
    }

    /** The number of instances. */
    public int size() {
        return matrix.size;
    }

    /**
     * What each column multiplies: the rates of {@link Robot#inputs}, then those of each frame-valued joint on the
     * path, named like {@code hip.wx}.
     */
    public List<String> columns() {
        return columns;
    }

    /** Every instance's matrix, as of the last {@link Kinelane#jacobian} call, to copy out in bulk. */
    public Items matrices(MatrixOrder order) {
        return Checks.given("the matrix order", order) == MatrixOrder.ROW_MAJOR ? rowMajor : columnMajor;
    }

    /** Every instance's {@linkplain #getBias bias}, to copy out in bulk. */
    public Items biases() {
        return biases;
    }

    /** Fills the array with one instance's six rows, as of the last {@link Kinelane#jacobian} call, and returns it. */
    public double[] getRowMajor(int index, double[] out) {
        Objects.checkIndex(index, size());
        int count = columns.size();
        Checks.room(out, ROWS * count);
        for (int lane = 0; lane < ROWS * count; lane++) {
            out[lane % ROWS * count + lane / ROWS] = matrix.get(lane, index);
        }
        return out;
    }

    /**
     * Fills the array with one instance's bias, as of the last {@link Kinelane#biasAcceleration} call, and returns it.
     * J q̈ plus these six numbers is the classical acceleration and α, in the Jacobian's basis.
     */
    public double[] getBias(int index, double[] out) {
        bias.getItem(Objects.checkIndex(index, size()), Checks.room(out, ROWS), ROWS);
        return out;
    }
}
