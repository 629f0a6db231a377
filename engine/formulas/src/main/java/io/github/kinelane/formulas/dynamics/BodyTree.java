package io.github.kinelane.formulas.dynamics;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.dynamics.Segment.Freedom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A robot at some positions and velocities, with the recursions of Featherstone's "Rigid Body Dynamics Algorithms".
 * Each body's quantities are in its own frame, so no digits are lost far from the origin. Body 0 is the root, which is
 * fixed.
 */
public final class BodyTree {
    /** The root's is never read. */
    private final List<Segment> segments;

    private final List<Expr> velocities;

    public BodyTree(List<Segment> segments, List<Expr> velocities) {
        this.segments = List.copyOf(segments);
        this.velocities = List.copyOf(velocities);
    }

    public int size() {
        return segments.size();
    }

    /** Each body's motion. Gravity counts as an acceleration of the root the other way. */
    public List<BodyMotion> motions(List<Expr> accelerations, Vec3 gravity) {
        List<BodyMotion> motions =
                new ArrayList<>(List.of(new BodyMotion(Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, gravity.negate())));
        for (Segment segment : segments.subList(1, size())) {
            motions.add(motions.get(segment.parent())
                    .at(segment.placement())
                    .at(segment.travel())
                    .plus(segment.rate(velocities), segment.rate(accelerations)));
        }
        return motions;
    }

    /**
     * Inverse dynamics, by the recursive Newton–Euler algorithm: the effort of each coordinate, with a force from
     * outside on each body.
     */
    public List<Expr> efforts(List<Moments> bodies, List<BodyMotion> motions, List<Spatial> outside) {
        List<Moments> grouped = regrouped(bodies);
        List<Expr> efforts = zeros();
        List<Spatial> fromChildren = new ArrayList<>(Collections.nCopies(size(), Spatial.ZERO));
        for (int body = size() - 1; body > 0; body--) {
            Segment segment = segments.get(body);
            Spatial force = grouped.get(body)
                    .forceFor(motions.get(body))
                    .plus(fromChildren.get(body))
                    .plus(outside.get(body).times(Expr.of(-1)));
            for (Freedom freedom : segment.freedoms()) {
                add(efforts, freedom.coordinate(), freedom.axis().dot(force).times(freedom.gear()));
            }
            fromChildren.set(
                    segment.parent(), fromChildren.get(segment.parent()).plus(segment.toParent(force)));
        }
        return efforts;
    }

    /**
     * By the composite rigid body algorithm. A column is the force that it takes to accelerate all that one freedom
     * carries.
     */
    public MassMatrix massMatrix(List<Moments> bodies) {
        List<Moments> composites = composites(regrouped(bodies));
        MassMatrix matrix = new MassMatrix(velocities.size());
        for (int body = size() - 1; body > 0; body--) {
            List<Freedom> own = segments.get(body).freedoms();
            for (int k = own.size() - 1; k >= 0; k--) {
                Freedom moved = own.get(k);
                Spatial force = composites.get(body).momentum(moved.axis());
                matrix.addDiagonal(moved.coordinate(), moved.axis().dot(force).times(moved.gear() * moved.gear()));
                couple(matrix, moved, own.subList(0, k), force);
                for (int above = body; segments.get(above).parent() > 0; ) {
                    force = segments.get(above).toParent(force);
                    above = segments.get(above).parent();
                    couple(matrix, moved, segments.get(above).freedoms(), force);
                }
            }
        }
        return matrix;
    }

    private static void couple(MassMatrix matrix, Freedom moved, List<Freedom> carriers, Spatial force) {
        for (Freedom carrier : carriers) {
            matrix.addBothWays(
                    moved.coordinate(),
                    carrier.coordinate(),
                    carrier.axis().dot(force).times(moved.gear() * carrier.gear()));
        }
    }

    /**
     * Bodies with the same dynamics and more zeros, after Gautier and Khalil. What lies on a joint's axis moves alike
     * on either side of the joint, so it goes to the parent.
     */
    private List<Moments> regrouped(List<Moments> bodies) {
        List<Moments> grouped = new ArrayList<>(bodies);
        for (int body = size() - 1; body > 0; body--) {
            Segment segment = segments.get(body);
            if (segment.turns()) {
                Moments own = grouped.get(body);
                boolean hinge = segment.freedoms().size() == 1;
                Moments passed = hinge ? own.onAxis() : Moments.ofPoint(own.mass(), Vec3.ZERO);
                grouped.set(body, hinge ? own.offAxis() : new Moments(Expr.ZERO, own.first(), own.second()));
                grouped.set(segment.parent(), grouped.get(segment.parent()).plus(passed.toParent(segment.placement())));
            }
        }
        return grouped;
    }

    /** Each body together with all that it carries. */
    public List<Moments> composites(List<Moments> bodies) {
        List<Moments> composites = new ArrayList<>(bodies);
        for (int body = size() - 1; body > 0; body--) {
            Segment segment = segments.get(body);
            composites.set(
                    segment.parent(), composites.get(segment.parent()).plus(segment.toParent(composites.get(body))));
        }
        return composites;
    }

    /** The momentum of all bodies, about the root's origin. */
    public Spatial momentum(List<Moments> bodies) {
        List<BodyMotion> motions = motions(zeros(), Vec3.ZERO);
        List<Spatial> sums = new ArrayList<>(Collections.nCopies(size(), Spatial.ZERO));
        for (int body = size() - 1; body > 0; body--) {
            Segment segment = segments.get(body);
            Spatial own = bodies.get(body).momentum(motions.get(body).twist()).plus(sums.get(body));
            sums.set(segment.parent(), sums.get(segment.parent()).plus(segment.toParent(own)));
        }
        return sums.get(0);
    }

    public Expr kineticEnergy(List<Moments> bodies) {
        List<BodyMotion> motions = motions(zeros(), Vec3.ZERO);
        Expr twice = Expr.ZERO;
        for (int body = 1; body < size(); body++) {
            Spatial twist = motions.get(body).twist();
            twice = twice.plus(twist.dot(bodies.get(body).momentum(twist)));
        }
        return twice.times(0.5);
    }

    public Vec3 pointToRoot(int body, Vec3 point) {
        Vec3 place = point;
        for (int at = body; at > 0; at = segments.get(at).parent()) {
            place = segments.get(at)
                    .placement()
                    .toParent(segments.get(at).travel().toParent(place));
        }
        return place;
    }

    public Vec3 directionToRoot(int body, Vec3 direction) {
        Vec3 turned = direction;
        for (int at = body; at > 0; at = segments.get(at).parent()) {
            turned = segments.get(at).directionToParent(turned);
        }
        return turned;
    }

    public Vec3 directionToBody(int body, Vec3 direction) {
        Segment segment = segments.get(body);
        return body == 0 ? direction : segment.directionToLocal(directionToBody(segment.parent(), direction));
    }

    /** One for each coordinate. */
    public List<Expr> zeros() {
        return new ArrayList<>(Collections.nCopies(velocities.size(), Expr.ZERO));
    }

    private static void add(List<Expr> sums, int place, Expr term) {
        sums.set(place, sums.get(place).plus(term));
    }
}
