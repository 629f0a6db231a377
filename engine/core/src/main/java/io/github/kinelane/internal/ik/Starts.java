package io.github.kinelane.internal.ik;

/** Where to look for the solutions of a real arm, around one of its ideal twin's that is close by a singularity. */
final class Starts {
    /** One round of searches has this many starts. */
    static final int COUNT = 7;

    /** Its multiples spread evenly round a circle, however many there are. */
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final SixAxes arm;
    private final Solutions solutions;
    private final double straightWrist;
    private final double foldedElbow;

    /** About how far two solutions lie from the ideal one, at the edge of the arm's reach. */
    private final double spread;

    Starts(SixAxes arm, Solutions solutions) {
        this.arm = arm;
        this.solutions = solutions;
        straightWrist = arm.straightWrist();
        foldedElbow = arm.foldedElbow();
        spread = 2 * Math.sqrt(arm.deviation) + 1e-3;
    }

    /**
     * Whether the wrist is nearly straight. Its small misalignments can then decide how its outer joints share a turn.
     */
    boolean isStraight(int index, int place) {
        double bend = solutions.angle(index, place, solutions.placeOfJoint(4)) - straightWrist;
        return Math.abs(bend - Math.PI * Math.rint(bend / Math.PI)) < Math.min(0.3, 12 * arm.deviation);
    }

    /**
     * Whether the elbow is nearly folded. The forearm may then end so near the second axis that the upper arm can point
     * anywhere.
     */
    boolean isFolded(int index, int place) {
        return Math.abs(Math.IEEEremainder(
                        solutions.angle(index, place, solutions.placeOfJoint(2)) - foldedElbow, 2 * Math.PI))
                < 2.5 * spread;
    }

    /** Fills the array with a start. The first is the solution itself. */
    double[] get(int index, int place, int attempt, double[] angles) {
        solutions.angles(index, place, angles);
        double step = (attempt % 2 == 0 ? spread : -spread) * (1 + attempt / COUNT);
        int kind = attempt % COUNT;
        boolean straight = isStraight(index, place);
        if (straight) {
            double turn = 2 * Math.PI * kind / COUNT + GOLDEN_ANGLE * (attempt - kind);
            move(angles, 3, turn);
            move(angles, 5, Math.cos(angles[solutions.placeOfJoint(4)] - straightWrist) > 0 ? -turn : turn);
        }
        if (isFolded(index, place)) {
            double turn = GOLDEN_ANGLE * attempt;
            move(angles, 1, turn);
            move(angles, 3, arm.family == SixAxes.Family.THREE_PARALLEL ? -turn * arm.sense(3) : 0);
            step /= 2 + 2 * (attempt / COUNT);
        }
        if (kind > 0 && (kind <= 2 || kind > 4)) {
            move(angles, 2, 2 * step);
            move(angles, 1, -step * arm.sense(2));
        }
        if (kind > 2 && !straight) {
            move(angles, 0, (kind > 4 ? -2 : 2) * step);
        }
        return angles;
    }

    /** Whether the arm's solutions come in pairs that differ only in the wrist. */
    boolean canFlip() {
        return arm.family == SixAxes.Family.SPHERICAL_WRIST;
    }

    /** Fills the array with a solution whose wrist is bent the other way, and turned over to make up for it. */
    double[] flipped(int index, int place, double[] angles) {
        solutions.angles(index, place, angles);
        move(angles, 3, Math.PI);
        move(angles, 4, 2 * (straightWrist - angles[solutions.placeOfJoint(4)]));
        move(angles, 5, Math.PI);
        return angles;
    }

    private void move(double[] angles, int joint, double by) {
        angles[solutions.placeOfJoint(joint)] += by;
    }
}
