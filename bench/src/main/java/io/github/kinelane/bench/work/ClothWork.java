package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

import io.github.kinelane.Indices;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Kernel;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * One substep of a square cloth that hangs from an edge over a ball. Stretch, shear and bend constraints join its
 * particles, and are solved colour by colour. An item is a particle, which has about six constraints.
 */
final class ClothWork {
    private static final float DT = 1f / 600;
    private static final float SPACING = 0.01f;
    private static final float DAMPING = 0.999f;
    private static final float FALL = -9.81f * DT * DT;
    private static final float RADIUS = 0.3f;
    private static final float BALL_X = 0.64f;
    private static final float BALL_Y = -0.33f;
    private static final float BALL_Z = 0.7f;

    /** From a particle to those that it is joined to, along the edge and away from it. */
    private static final int[][] NEIGHBOURS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}};

    /** Constraints that share no particle. Each has its rest length, and the share of the correction for each end. */
    private static final class Colour {
        final int[] first;
        final int[] second;
        final float[] lengths;
        final float[] firstShares;
        final float[] secondShares;
        int count;

        Colour(int most) {
            first = new int[most];
            second = new int[most];
            lengths = new float[most];
            firstShares = new float[most];
            secondShares = new float[most];
        }
    }

    private final float[] places;
    private final float[] previous;
    private final float[] inverseMasses;
    private final List<Colour> colours = new ArrayList<>();

    private ClothWork(int size) {
        int side = (int) Math.ceil(Math.sqrt(size));
        places = new float[3 * side * side];
        inverseMasses = new float[side * side];
        for (int particle = 0; particle < inverseMasses.length; particle++) {
            places[3 * particle] = SPACING * (particle % side);
            places[3 * particle + 2] = SPACING * Math.floorDiv(particle, side);
            inverseMasses[particle] = particle < side ? 0 : 1;
        }
        previous = places.clone();
        int[] colourBits = new int[inverseMasses.length];
        for (int[] step : NEIGHBOURS) {
            for (int one = 0; one < inverseMasses.length; one++) {
                int column = one % side + step[0];
                int other = one + step[0] + side * step[1];
                if (column >= 0 && column < side && other >= side && other < inverseMasses.length) {
                    join(one, other, (float) Math.hypot(step[0], step[1]), colourBits);
                }
            }
        }
    }

    private void join(int one, int other, float steps, int[] colourBits) {
        int free = Integer.numberOfTrailingZeros(~(colourBits[one] | colourBits[other]));
        colourBits[one] |= 1 << free;
        colourBits[other] |= 1 << free;
        if (free == colours.size()) {
            colours.add(new Colour(inverseMasses.length / 2));
        }
        Colour colour = colours.get(free);
        float compliance = (steps - 1) * 1e-5f / (DT * DT);
        float total = inverseMasses[one] + inverseMasses[other] + compliance;
        int k = colour.count++;
        colour.first[k] = one;
        colour.second[k] = other;
        colour.lengths[k] = SPACING * steps;
        colour.firstShares[k] = inverseMasses[one] / total;
        colour.secondShares[k] = inverseMasses[other] / total;
    }

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("cloth/kinelane-float", size -> new ClothWork(size).formulas());
        all.put("cloth/plain-float", size -> new ClothWork(size).plain());
    }

    private Workload formulas() {
        Kinelane engine = Engines.vectors(1);
        int size = inverseMasses.length;
        PointPool particles = PointPool.wrap(places, 0, 3, size);
        PointPool before = PointPool.allocate(size, Order.POSE, Precision.FLOAT);
        before.copyFrom(previous, 0, 0, size);
        Binding move = Kernels.compile(ClothWork::moveParticle)
                .bind()
                .set("places", particles)
                .set("previous", before)
                .set("inverseMass", inverseMasses);
        Kernel solve = Kernels.compile(ClothWork::solveConstraint);
        Binding[] solves = colours.stream()
                .map(colour -> solve.bind()
                        .set("first", particles.at(Indices.of(colour.first, colour.count, size)))
                        .set("second", particles.at(Indices.of(colour.second, colour.count, size)))
                        .set("length", colour.lengths)
                        .set("firstShare", colour.firstShares)
                        .set("secondShare", colour.secondShares))
                .toArray(Binding[]::new);
        Runnable substep = () -> {
            move.run(engine);
            for (int k = 0; k < solves.length; k++) {
                solves[k].run(engine, 0, colours.get(k).count);
            }
        };
        return new Workload(substep, this::place);
    }

    private static void moveParticle(Formula f) {
        Vec3 ball = Vec3.of(BALL_X, BALL_Y, BALL_Z);
        Vec3 fromBall = f.vectors("places").minus(ball);
        Vec3 place = fromBall.normSquared()
                .below(RADIUS * RADIUS)
                .pick(ball.plus(fromBall.normalised().times(RADIUS)), f.vectors("places"));
        Vec3 fall = Vec3.of(0, FALL, 0).times(f.scalars("inverseMass"));
        f.write(
                "places",
                place.plus(place.minus(f.vectors("previous")).times(DAMPING)).plus(fall));
        f.write("previous", place);
    }

    private static void solveConstraint(Formula f) {
        Vec3 first = f.vectors("first");
        Vec3 second = f.vectors("second");

        Vec3 span = second.minus(first);
        Scalar stretch = Scalar.of(1).minus(f.scalars("length").over(span.norm()));
        f.write("first", first.plus(span.times(stretch.times(f.scalars("firstShare")))));
        f.write("second", second.minus(span.times(stretch.times(f.scalars("secondShare")))));
    }

    private Workload plain() {
        Runnable substep = () -> {
            move(places, previous, inverseMasses);
            for (int k = 0; k < colours.size(); k++) {
                solve(places, colours.get(k));
            }
        };
        return new Workload(substep, this::place);
    }

    private static void move(float[] p, float[] previous, float[] inverseMasses) {
        for (int particle = 0; particle < inverseMasses.length; particle++) {
            int at = 3 * particle;
            float x = p[at];
            float y = p[at + 1];
            float z = p[at + 2];
            float squared = fma(x - BALL_X, x - BALL_X, fma(y - BALL_Y, y - BALL_Y, (z - BALL_Z) * (z - BALL_Z)));
            if (squared < RADIUS * RADIUS) {
                float outwards = RADIUS / (float) Math.sqrt(squared);
                x = fma(x - BALL_X, outwards, BALL_X);
                y = fma(y - BALL_Y, outwards, BALL_Y);
                z = fma(z - BALL_Z, outwards, BALL_Z);
            }
            p[at] = fma(x - previous[at], DAMPING, x);
            p[at + 1] = fma(inverseMasses[particle], FALL, fma(y - previous[at + 1], DAMPING, y));
            p[at + 2] = fma(z - previous[at + 2], DAMPING, z);
            previous[at] = x;
            previous[at + 1] = y;
            previous[at + 2] = z;
        }
    }

    private static void solve(float[] p, Colour colour) {
        int[] first = colour.first;
        int[] second = colour.second;
        float[] lengths = colour.lengths;
        float[] firstShares = colour.firstShares;
        float[] secondShares = colour.secondShares;
        for (int k = 0, count = colour.count; k < count; k++) {
            int one = 3 * first[k];
            int other = 3 * second[k];
            float oneX = p[one];
            float oneY = p[one + 1];
            float oneZ = p[one + 2];
            float otherX = p[other];
            float otherY = p[other + 1];
            float otherZ = p[other + 2];
            float x = otherX - oneX;
            float y = otherY - oneY;
            float z = otherZ - oneZ;
            float stretch = 1 - lengths[k] / (float) Math.sqrt(fma(x, x, fma(y, y, z * z)));
            float onOne = stretch * firstShares[k];
            float onOther = -stretch * secondShares[k];
            p[one] = fma(x, onOne, oneX);
            p[one + 1] = fma(y, onOne, oneY);
            p[one + 2] = fma(z, onOne, oneZ);
            p[other] = fma(x, onOther, otherX);
            p[other + 1] = fma(y, onOther, otherY);
            p[other + 2] = fma(z, onOther, otherZ);
        }
    }

    private double[] place(int particle) {
        return new double[] {places[3 * particle], places[3 * particle + 1], places[3 * particle + 2]};
    }
}
