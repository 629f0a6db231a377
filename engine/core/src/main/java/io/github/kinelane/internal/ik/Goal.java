package io.github.kinelane.internal.ik;

import io.github.kinelane.Basis;
import io.github.kinelane.internal.generated.Aim;
import java.util.Arrays;

/**
 * What counts as solved: the weights of the position and of a turn about each of the tool's axes, and the largest
 * weighted residual.
 */
public record Goal(double positionWeight, double[] turnWeights, double tolerance) {
    boolean isWholePose() {
        return positionWeight == 1 && Arrays.stream(turnWeights).allMatch(weight -> weight == 1);
    }

    Aim aim() {
        if (turnWeights[0] == turnWeights[1] && turnWeights[1] == turnWeights[2]) {
            return Aim.ROOT_AXES;
        }
        if (Arrays.stream(turnWeights).filter(weight -> weight == 0).count() != 1) {
            return Aim.TOOL_AXES;
        }
        return turnWeights[0] == 0 ? Aim.SPIN_X : turnWeights[1] == 0 ? Aim.SPIN_Y : Aim.SPIN_Z;
    }

    /** The basis of the Jacobian that goes with the aim. */
    Basis basis() {
        return aim() == Aim.ROOT_AXES ? Basis.PARENT : Basis.LOCAL;
    }
}
