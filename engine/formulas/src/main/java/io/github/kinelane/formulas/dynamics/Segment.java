package io.github.kinelane.formulas.dynamics;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;

/**
 * A rigid body that either slides or turns on its parent. A floating or planar joint is two of them. One that turns
 * about a single axis has that as its z.
 *
 * @param parent the parent's place in the tree, which is before this one's
 * @param placement the joint's pose in the parent
 * @param travel this body's pose in the joint
 */
public record Segment(int parent, MatrixPose placement, MatrixPose travel, List<Freedom> freedoms) {
    /** One way in which it moves. Its rate is that of one of the robot's coordinates, times a gear. */
    public record Freedom(Spatial axis, int coordinate, double gear) {}

    /** Its velocity or acceleration on the parent, from those of all coordinates. */
    Spatial rate(List<Expr> rates) {
        Spatial sum = Spatial.ZERO;
        for (Freedom freedom : freedoms) {
            sum = sum.plus(freedom.axis.times(rates.get(freedom.coordinate).times(freedom.gear)));
        }
        return sum;
    }

    boolean turns() {
        return freedoms.get(0).axis.linear().equals(Vec3.ZERO);
    }

    // The two poses are applied one by one, since each has many zeros that their product would not.

    Spatial toParent(Spatial force) {
        return force.forceToParent(travel).forceToParent(placement);
    }

    Moments toParent(Moments body) {
        return body.toParent(travel).toParent(placement);
    }

    Vec3 directionToParent(Vec3 direction) {
        return placement.rotation().times(travel.rotation().times(direction));
    }

    Vec3 directionToLocal(Vec3 direction) {
        return travel.rotation()
                .transposed()
                .times(placement.rotation().transposed().times(direction));
    }
}
