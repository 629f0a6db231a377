package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.frame.Triples;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A link's mass, the centre of that mass, and its inertia about the centre, all in the link's frame and in SI units. It
 * is immutable: each {@code with} method returns a changed copy, and throws {@link IllegalArgumentException} for a
 * number that is not finite.
 *
 * <pre>{@code
 * robot = robot.withMass("link1", LinkMass.of(3.7).withCentre(0, -0.03, 0).withInertia(0.01, 0.007, 0.01, 0, 0, 0));
 * }</pre>
 */
public final class LinkMass {
    /** That of a link which has no mass. */
    public static final LinkMass NONE = of(0);

    /** Files round their numbers, so a rod or a plate may miss the triangle inequality by this share. */
    private static final double ROUNDING = 1e-5;

    private final double kilograms;
    private final double[] centre;
    private final double[] inertia;
    private final @Nullable String whyUnknown;

    private LinkMass(double kilograms, double[] centre, double[] inertia, @Nullable String whyUnknown) {
        this.kilograms = Checks.finite("a mass", kilograms);
        this.centre = centre;
        this.inertia = inertia;
        this.whyUnknown = whyUnknown;
        Checks.finite("a centre of mass", centre[0], centre[1], centre[2]);
        for (double element : inertia) {
            Checks.finite("an inertia", element);
        }
    }

    /** A point mass at the link's origin. */
    public static LinkMass of(double kilograms) {
        return new LinkMass(kilograms, new double[3], new double[9], null);
    }

    /**
     * A mass that a reader could not find, such as that of a mesh. Kinematics does not mind. Dynamics refuses it with
     * this reason, if a joint moves the link. Its numbers are zeros.
     */
    public static LinkMass unknown(String reason) {
        return new LinkMass(0, new double[3], new double[9], requireNonNull(reason));
    }

    /** With its centre at this place. The inertia about the centre stays. */
    public LinkMass withCentre(double x, double y, double z) {
        return new LinkMass(kilograms, new double[] {x, y, z}, inertia, whyUnknown);
    }

    /** With these elements of the inertia matrix, as URDF has them: {@code xy} is −∫xy dm. */
    public LinkMass withInertia(double xx, double yy, double zz, double xy, double xz, double yz) {
        return new LinkMass(kilograms, centre, new double[] {xx, xy, xz, xy, yy, yz, xz, yz, zz}, whyUnknown);
    }

    /** The same body, with the frame that its numbers are given in at a pose in the link. */
    public LinkMass placed(Frame pose) {
        double[] turned = inertia.clone();
        // Turning the rows and transposing, twice over, gives R I Rᵀ.
        for (int side = 0; side < 2; side++) {
            double[] rows = turned.clone();
            for (int row = 0; row < 3; row++) {
                double[] column = pose.directionToParent(Arrays.copyOfRange(rows, 3 * row, 3 * row + 3), new double[3]);
                for (int k = 0; k < 3; k++) {
                    turned[3 * k + row] = column[k];
                }
            }
        }
        return new LinkMass(kilograms, pose.pointToParent(centre, new double[3]), turned, whyUnknown);
    }

    /** This body and another as one, such as a link and its payload. */
    public LinkMass plus(LinkMass other) {
        double total = kilograms + other.kilograms;
        double share = total == 0 ? 0 : other.kilograms / total;
        double[] apart = new double[3];
        Arrays.setAll(apart, k -> other.centre[k] - centre[k]);
        double[] middle = new double[3];
        Arrays.setAll(middle, k -> centre[k] + share * apart[k]);
        double squared = Triples.dot(apart, 0, apart, 0);
        double[] sum = new double[9];
        Arrays.setAll(
                sum,
                k -> inertia[k]
                        + other.inertia[k]
                        + kilograms * share * ((k % 4 == 0 ? squared : 0) - apart[k / 3] * apart[k % 3]));
        return new LinkMass(total, middle, sum, whyUnknown != null ? whyUnknown : other.whyUnknown);
    }

    /** The same shape, so many times as dense. */
    public LinkMass times(double factor) {
        return new LinkMass(
                kilograms * factor,
                centre,
                Arrays.stream(inertia).map(element -> element * factor).toArray(),
                whyUnknown);
    }

    /** The mass. */
    public double kilograms() {
        return kilograms;
    }

    /** A copy of the centre's x, y and z. */
    public double[] centre() {
        return centre.clone();
    }

    /** A copy of the 3×3 inertia matrix about the centre, row by row. */
    public double[] inertia() {
        return inertia.clone();
    }

    /** Why the mass is {@linkplain #unknown unknown}, if it is. */
    public Optional<String> whyUnknown() {
        return Optional.ofNullable(whyUnknown);
    }

    /**
     * Whether a real body can have it: the mass is not negative, and no principal moment exceeds the sum of the other
     * two. Dynamics uses an impossible one as it is, with a warning.
     */
    public boolean isPossible() {
        double half = (inertia[0] + inertia[4] + inertia[8]) / 2;
        // The second moments ∫rrᵀ dm must be positive definite, which their leading minors show.
        double[] m = new double[9];
        Arrays.setAll(m, k -> (k % 4 == 0 ? half * (1 + ROUNDING) : 0) - inertia[k]);
        double minor = m[0] * m[4] - m[1] * m[1];
        double determinant = m[8] * minor - m[0] * m[5] * m[5] - m[4] * m[2] * m[2] + 2 * m[1] * m[2] * m[5];
        boolean isPoint = Arrays.stream(inertia).allMatch(element -> element == 0);
        return kilograms >= 0 && (isPoint || (m[0] > 0 && minor > 0 && determinant > 0));
    }

    @Override
    public String toString() {
        return whyUnknown != null ? "unknown: " + whyUnknown : kilograms + " kg at " + Arrays.toString(centre);
    }
}
