package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Episodes.A;
import static io.github.kinelane.bench.work.Episodes.ARMATURE;
import static io.github.kinelane.bench.work.Episodes.BUILD;
import static io.github.kinelane.bench.work.Episodes.CENTRES;
import static io.github.kinelane.bench.work.Episodes.D;
import static io.github.kinelane.bench.work.Episodes.DAMPING;
import static io.github.kinelane.bench.work.Episodes.DT;
import static io.github.kinelane.bench.work.Episodes.EFFORT_LIMITS;
import static io.github.kinelane.bench.work.Episodes.JOINTS;
import static io.github.kinelane.bench.work.Episodes.MOMENTS;
import static io.github.kinelane.bench.work.Episodes.OBSERVED;
import static io.github.kinelane.bench.work.Episodes.STIFFNESS;
import static io.github.kinelane.bench.work.Episodes.SUBSTEPS;
import static io.github.kinelane.bench.work.Episodes.TWISTS;
import static java.lang.Math.fma;

/**
 * The {@link Episodes} in plain Java, an arm at a time. Velocities, forces and inertias are all about the base's
 * origin, so none is ever transformed.
 */
final class PlainArms {
    private static final float GRAVITY = 9.81f;
    private static final float IMPLICIT = DT * (DAMPING + DT * STIFFNESS);

    /** Adding this rounds a float to a whole number, whose parity is then the last bit. */
    private static final float ROUNDER = 0x1.8p23f;

    private final Episodes episodes;

    /** The observations start with the joints and their velocities, so the state lives there. */
    private final float[] seen;

    private final float[] builds;

    /** Each link's x, y and z axes, and its origin. */
    private final float[][] links = new float[JOINTS][12];

    /** Each joint's axis, and the velocity that it gives the base's origin. */
    private final float[][] axes = new float[JOINTS][6];

    /** Each link's mass, its first moment, and its inertia: xx, yy, zz, yz, xz and xy. */
    private final float[][] bodies = new float[JOINTS][10];

    /** The torque and the force that each link needs while no joint accelerates. */
    private final float[][] biases = new float[JOINTS][6];

    private final float[] matrix = new float[JOINTS * JOINTS];
    private final float[] net = new float[JOINTS];

    private PlainArms(int size) {
        episodes = new Episodes(size);
        seen = episodes.observations;
        builds = new float[size * BUILD];
    }

    static Workload workload(int size) {
        PlainArms plain = new PlainArms(size);
        return plain.episodes.workload(plain::reset, plain::simulate);
    }

    private void reset(int arm, double[] state, double[] build) {
        for (int k = 0; k < state.length; k++) {
            seen[arm * OBSERVED + k] = (float) state[k];
        }
        for (int k = 0; k < BUILD; k++) {
            builds[arm * BUILD + k] = (float) build[k];
        }
    }

    private void simulate() {
        for (int arm = 0; arm < episodes.rewards.length; arm++) {
            for (int substep = 0; substep < SUBSTEPS; substep++) {
                place(arm);
                weigh(arm);
                findBiases(arm);
                assemble(arm);
                solveAndMove(arm * OBSERVED);
            }
            place(arm);
            observe(arm);
        }
    }

    /** One component of a cross product. */
    private static float cross(float a, float b, float c, float d) {
        return fma(a, b, -c * d);
    }

    private static float dot(float x, float y, float z, float otherX, float otherY, float otherZ) {
        return fma(x, otherX, fma(y, otherY, z * otherZ));
    }

    private void place(int arm) {
        float aX = 1;
        float aY = 0;
        float aZ = 0;
        float bX = 0;
        float bY = 1;
        float bZ = 0;
        float cX = 0;
        float cY = 0;
        float cZ = 1;
        float originX = 0;
        float originY = 0;
        float originZ = 0;
        for (int joint = 0; joint < JOINTS; joint++) {
            float[] axis = axes[joint];
            axis[0] = cX;
            axis[1] = cY;
            axis[2] = cZ;
            axis[3] = cross(originY, cZ, originZ, cY);
            axis[4] = cross(originZ, cX, originX, cZ);
            axis[5] = cross(originX, cY, originY, cX);
            float angle = seen[arm * OBSERVED + joint];
            float rounded = fma(angle, (float) (1 / Math.PI), ROUNDER);
            float rest = fma(
                    ROUNDER - rounded,
                    (float) (Math.PI - (float) Math.PI),
                    fma(ROUNDER - rounded, (float) Math.PI, angle));
            float sign = Float.intBitsToFloat(Float.floatToRawIntBits(1) | (Float.floatToRawIntBits(rounded) << 31));
            float sin = sign * rest * sineOverAngle(rest * rest);
            float cos = sign * cosine(rest * rest);
            float sideX = cross(cos, bX, sin, aX);
            float sideY = cross(cos, bY, sin, aY);
            float sideZ = cross(cos, bZ, sin, aZ);
            aX = fma(cos, aX, sin * bX);
            aY = fma(cos, aY, sin * bY);
            aZ = fma(cos, aZ, sin * bZ);
            float length = builds[arm * BUILD + joint];
            originX = fma(length * A[joint], aX, fma(length * D[joint], cX, originX));
            originY = fma(length * A[joint], aY, fma(length * D[joint], cY, originY));
            originZ = fma(length * A[joint], aZ, fma(length * D[joint], cZ, originZ));
            float twist = TWISTS[joint];
            bX = twist == 0 ? sideX : twist * cX;
            bY = twist == 0 ? sideY : twist * cY;
            bZ = twist == 0 ? sideZ : twist * cZ;
            cX = twist == 0 ? cX : -twist * sideX;
            cY = twist == 0 ? cY : -twist * sideY;
            cZ = twist == 0 ? cZ : -twist * sideZ;
            float[] link = links[joint];
            link[0] = aX;
            link[1] = aY;
            link[2] = aZ;
            link[3] = bX;
            link[4] = bY;
            link[5] = bZ;
            link[6] = cX;
            link[7] = cY;
            link[8] = cZ;
            link[9] = originX;
            link[10] = originY;
            link[11] = originZ;
        }
    }

    /** This and the cosine are fitted for angles up to a quarter turn. */
    private static float sineOverAngle(float squared) {
        return fma(
                squared,
                fma(squared, fma(squared, fma(squared, 2.6051662e-06f, -0.00019809046f), 0.008333051f), -0.16666658f),
                1.0f);
    }

    private static float cosine(float squared) {
        return fma(
                squared,
                fma(squared, fma(squared, fma(squared, 2.3153174e-05f, -0.0013853667f), 0.04166358f), -0.49999905f),
                0.99999994f);
    }

    private void weigh(int arm) {
        for (int joint = 0; joint < JOINTS; joint++) {
            float[] link = links[joint];
            float[] body = bodies[joint];
            float[] centre = CENTRES[joint];
            float mass = builds[arm * BUILD + JOINTS + joint];
            float aX = link[0];
            float aY = link[1];
            float aZ = link[2];
            float bX = link[3];
            float bY = link[4];
            float bZ = link[5];
            float x = fma(centre[0], aX, fma(centre[1], bX, fma(centre[2], link[6], link[9])));
            float y = fma(centre[0], aY, fma(centre[1], bY, fma(centre[2], link[7], link[10])));
            float z = fma(centre[0], aZ, fma(centre[1], bZ, fma(centre[2], link[8], link[11])));
            // The third moment counts about every axis, and the other two by what they have more.
            float all = mass * MOMENTS[joint][2];
            float aboutA = fma(mass, MOMENTS[joint][0], -all);
            float aboutB = fma(mass, MOMENTS[joint][1], -all);
            body[0] = mass;
            body[1] = mass * x;
            body[2] = mass * y;
            body[3] = mass * z;
            body[4] = fma(aboutA * aX, aX, fma(aboutB * bX, bX, fma(mass * y, y, fma(mass * z, z, all))));
            body[5] = fma(aboutA * aY, aY, fma(aboutB * bY, bY, fma(mass * z, z, fma(mass * x, x, all))));
            body[6] = fma(aboutA * aZ, aZ, fma(aboutB * bZ, bZ, fma(mass * x, x, fma(mass * y, y, all))));
            body[7] = fma(aboutA * aY, aZ, cross(aboutB * bY, bZ, mass * y, z));
            body[8] = fma(aboutA * aZ, aX, cross(aboutB * bZ, bX, mass * z, x));
            body[9] = fma(aboutA * aX, aY, cross(aboutB * bX, bY, mass * x, y));
        }
    }

    private void findBiases(int arm) {
        float omegaX = 0;
        float omegaY = 0;
        float omegaZ = 0;
        float vX = 0;
        float vY = 0;
        float vZ = 0;
        float alphaX = 0;
        float alphaY = 0;
        float alphaZ = 0;
        float aX = 0;
        float aY = 0;
        float aZ = GRAVITY;
        for (int joint = 0; joint < JOINTS; joint++) {
            float[] axis = axes[joint];
            float[] body = bodies[joint];
            float[] bias = biases[joint];
            float rate = seen[arm * OBSERVED + JOINTS + joint];
            float turnX = rate * axis[0];
            float turnY = rate * axis[1];
            float turnZ = rate * axis[2];
            float slideX = rate * axis[3];
            float slideY = rate * axis[4];
            float slideZ = rate * axis[5];
            alphaX += cross(omegaY, turnZ, omegaZ, turnY);
            alphaY += cross(omegaZ, turnX, omegaX, turnZ);
            alphaZ += cross(omegaX, turnY, omegaY, turnX);
            aX += cross(omegaY, slideZ, omegaZ, slideY) + cross(vY, turnZ, vZ, turnY);
            aY += cross(omegaZ, slideX, omegaX, slideZ) + cross(vZ, turnX, vX, turnZ);
            aZ += cross(omegaX, slideY, omegaY, slideX) + cross(vX, turnY, vY, turnX);
            omegaX += turnX;
            omegaY += turnY;
            omegaZ += turnZ;
            vX += slideX;
            vY += slideY;
            vZ += slideZ;
            float mass = body[0];
            float firstX = body[1];
            float firstY = body[2];
            float firstZ = body[3];
            float xx = body[4];
            float yy = body[5];
            float zz = body[6];
            float yz = body[7];
            float xz = body[8];
            float xy = body[9];
            float spinX = dot(xx, xy, xz, omegaX, omegaY, omegaZ) + cross(firstY, vZ, firstZ, vY);
            float spinY = dot(xy, yy, yz, omegaX, omegaY, omegaZ) + cross(firstZ, vX, firstX, vZ);
            float spinZ = dot(xz, yz, zz, omegaX, omegaY, omegaZ) + cross(firstX, vY, firstY, vX);
            float pX = fma(mass, vX, cross(omegaY, firstZ, omegaZ, firstY));
            float pY = fma(mass, vY, cross(omegaZ, firstX, omegaX, firstZ));
            float pZ = fma(mass, vZ, cross(omegaX, firstY, omegaY, firstX));
            bias[0] = dot(xx, xy, xz, alphaX, alphaY, alphaZ)
                    + dot(firstY, omegaY, vY, aZ, spinZ, pZ)
                    - dot(firstZ, omegaZ, vZ, aY, spinY, pY);
            bias[1] = dot(xy, yy, yz, alphaX, alphaY, alphaZ)
                    + dot(firstZ, omegaZ, vZ, aX, spinX, pX)
                    - dot(firstX, omegaX, vX, aZ, spinZ, pZ);
            bias[2] = dot(xz, yz, zz, alphaX, alphaY, alphaZ)
                    + dot(firstX, omegaX, vX, aY, spinY, pY)
                    - dot(firstY, omegaY, vY, aX, spinX, pX);
            bias[3] = dot(mass, alphaY, omegaY, aX, firstZ, pZ) - fma(alphaZ, firstY, omegaZ * pY);
            bias[4] = dot(mass, alphaZ, omegaZ, aY, firstX, pX) - fma(alphaX, firstZ, omegaX * pZ);
            bias[5] = dot(mass, alphaX, omegaX, aZ, firstY, pY) - fma(alphaY, firstX, omegaY * pX);
        }
    }

    /** Sums the links from the tool inwards, for the mass matrix and the net efforts. */
    private void assemble(int arm) {
        float mass = 0;
        float firstX = 0;
        float firstY = 0;
        float firstZ = 0;
        float xx = 0;
        float yy = 0;
        float zz = 0;
        float yz = 0;
        float xz = 0;
        float xy = 0;
        float torqueX = 0;
        float torqueY = 0;
        float torqueZ = 0;
        float forceX = 0;
        float forceY = 0;
        float forceZ = 0;
        for (int joint = JOINTS - 1; joint >= 0; joint--) {
            float[] body = bodies[joint];
            float[] bias = biases[joint];
            float[] axis = axes[joint];
            mass += body[0];
            firstX += body[1];
            firstY += body[2];
            firstZ += body[3];
            xx += body[4];
            yy += body[5];
            zz += body[6];
            yz += body[7];
            xz += body[8];
            xy += body[9];
            torqueX += bias[0];
            torqueY += bias[1];
            torqueZ += bias[2];
            forceX += bias[3];
            forceY += bias[4];
            forceZ += bias[5];
            float turnX = axis[0];
            float turnY = axis[1];
            float turnZ = axis[2];
            float slideX = axis[3];
            float slideY = axis[4];
            float slideZ = axis[5];
            float spinX = dot(xx, xy, xz, turnX, turnY, turnZ) + cross(firstY, slideZ, firstZ, slideY);
            float spinY = dot(xy, yy, yz, turnX, turnY, turnZ) + cross(firstZ, slideX, firstX, slideZ);
            float spinZ = dot(xz, yz, zz, turnX, turnY, turnZ) + cross(firstX, slideY, firstY, slideX);
            float pX = fma(mass, slideX, cross(turnY, firstZ, turnZ, firstY));
            float pY = fma(mass, slideY, cross(turnZ, firstX, turnX, firstZ));
            float pZ = fma(mass, slideZ, cross(turnX, firstY, turnY, firstX));
            for (int other = 0; other <= joint; other++) {
                float[] carrier = axes[other];
                matrix[JOINTS * joint + other] = dot(carrier[0], carrier[1], carrier[2], spinX, spinY, spinZ)
                        + dot(carrier[3], carrier[4], carrier[5], pX, pY, pZ);
            }
            addServo(
                    arm,
                    joint,
                    dot(turnX, turnY, turnZ, torqueX, torqueY, torqueZ)
                            + dot(slideX, slideY, slideZ, forceX, forceY, forceZ));
        }
    }

    private void addServo(int arm, int joint, float bias) {
        float rate = seen[arm * OBSERVED + JOINTS + joint];
        float demand =
                cross(STIFFNESS, episodes.targets[arm * JOINTS + joint] - seen[arm * OBSERVED + joint], DAMPING, rate);
        float share = Math.abs(demand) > EFFORT_LIMITS[joint] ? EFFORT_LIMITS[joint] / Math.abs(demand) : 1;
        net[joint] = fma(share, fma(-DT * STIFFNESS, rate, demand), -bias);
        matrix[(JOINTS + 1) * joint] += fma(share, IMPLICIT, ARMATURE);
    }

    /** Gauss's elimination from the last joint up, written out so that it stays in registers. */
    private void solveAndMove(int state) {
        float inverse5 = 1 / matrix[35];
        float m54 = matrix[34];
        float l54 = m54 * inverse5;
        float m53 = matrix[33];
        float l53 = m53 * inverse5;
        float m52 = matrix[32];
        float l52 = m52 * inverse5;
        float m51 = matrix[31];
        float l51 = m51 * inverse5;
        float m50 = matrix[30];
        float l50 = m50 * inverse5;
        float b5 = net[5];
        float inverse4 = 1 / fma(-l54, m54, matrix[28]);
        float m43 = fma(-l54, m53, matrix[27]);
        float l43 = m43 * inverse4;
        float m42 = fma(-l54, m52, matrix[26]);
        float l42 = m42 * inverse4;
        float m41 = fma(-l54, m51, matrix[25]);
        float l41 = m41 * inverse4;
        float m40 = fma(-l54, m50, matrix[24]);
        float l40 = m40 * inverse4;
        float b4 = fma(-l54, b5, net[4]);
        float inverse3 = 1 / fma(-l43, m43, fma(-l53, m53, matrix[21]));
        float m32 = fma(-l43, m42, fma(-l53, m52, matrix[20]));
        float l32 = m32 * inverse3;
        float m31 = fma(-l43, m41, fma(-l53, m51, matrix[19]));
        float l31 = m31 * inverse3;
        float m30 = fma(-l43, m40, fma(-l53, m50, matrix[18]));
        float l30 = m30 * inverse3;
        float b3 = fma(-l43, b4, fma(-l53, b5, net[3]));
        float inverse2 = 1 / fma(-l32, m32, fma(-l42, m42, fma(-l52, m52, matrix[14])));
        float m21 = fma(-l32, m31, fma(-l42, m41, fma(-l52, m51, matrix[13])));
        float l21 = m21 * inverse2;
        float m20 = fma(-l32, m30, fma(-l42, m40, fma(-l52, m50, matrix[12])));
        float l20 = m20 * inverse2;
        float b2 = fma(-l32, b3, fma(-l42, b4, fma(-l52, b5, net[2])));
        float inverse1 = 1 / fma(-l21, m21, fma(-l31, m31, fma(-l41, m41, fma(-l51, m51, matrix[7]))));
        float m10 = fma(-l21, m20, fma(-l31, m30, fma(-l41, m40, fma(-l51, m50, matrix[6]))));
        float l10 = m10 * inverse1;
        float b1 = fma(-l21, b2, fma(-l31, b3, fma(-l41, b4, fma(-l51, b5, net[1]))));
        float inverse0 = 1 / fma(-l10, m10, fma(-l20, m20, fma(-l30, m30, fma(-l40, m40, fma(-l50, m50, matrix[0])))));
        float b0 = fma(-l10, b1, fma(-l20, b2, fma(-l30, b3, fma(-l40, b4, fma(-l50, b5, net[0])))));
        net[0] = b0 * inverse0;
        net[1] = fma(-l10, net[0], b1 * inverse1);
        net[2] = fma(-l21, net[1], fma(-l20, net[0], b2 * inverse2));
        net[3] = fma(-l32, net[2], fma(-l31, net[1], fma(-l30, net[0], b3 * inverse3)));
        net[4] = fma(-l43, net[3], fma(-l42, net[2], fma(-l41, net[1], fma(-l40, net[0], b4 * inverse4))));
        net[5] = fma(
                -l54,
                net[4],
                fma(-l53, net[3], fma(-l52, net[2], fma(-l51, net[1], fma(-l50, net[0], b5 * inverse5)))));
        for (int joint = 0; joint < JOINTS; joint++) {
            seen[state + JOINTS + joint] = fma(DT, net[joint], seen[state + JOINTS + joint]);
            seen[state + joint] = fma(DT, seen[state + JOINTS + joint], seen[state + joint]);
        }
    }

    private void observe(int arm) {
        float omegaX = 0;
        float omegaY = 0;
        float omegaZ = 0;
        float vX = 0;
        float vY = 0;
        float vZ = 0;
        for (int joint = 0; joint < JOINTS; joint++) {
            float[] axis = axes[joint];
            float rate = seen[arm * OBSERVED + JOINTS + joint];
            omegaX = fma(rate, axis[0], omegaX);
            omegaY = fma(rate, axis[1], omegaY);
            omegaZ = fma(rate, axis[2], omegaZ);
            vX = fma(rate, axis[3], vX);
            vY = fma(rate, axis[4], vY);
            vZ = fma(rate, axis[5], vZ);
        }
        float[] link = links[JOINTS - 1];
        float toolX = link[9];
        float toolY = link[10];
        float toolZ = link[11];
        vX += cross(omegaY, toolZ, omegaZ, toolY);
        vY += cross(omegaZ, toolX, omegaX, toolZ);
        vZ += cross(omegaX, toolY, omegaY, toolX);
        float missX = toolX - builds[arm * BUILD + 2 * JOINTS];
        float missY = toolY - builds[arm * BUILD + 2 * JOINTS + 1];
        float missZ = toolZ - builds[arm * BUILD + 2 * JOINTS + 2];
        int at = arm * OBSERVED + 2 * JOINTS;
        seen[at] = missX;
        seen[at + 1] = missY;
        seen[at + 2] = missZ;
        seen[at + 3] = vX;
        seen[at + 4] = vY;
        seen[at + 5] = vZ;
        episodes.rewards[arm] = fma(
                -0.01f, dot(vX, vY, vZ, vX, vY, vZ), -(float) Math.sqrt(dot(missX, missY, missZ, missX, missY, missZ)));
    }
}
