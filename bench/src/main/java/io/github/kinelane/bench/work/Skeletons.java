package io.github.kinelane.bench.work;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A crowd of characters with one skeleton, each of which blends two clips at times of its own. An affine matrix is four
 * columns of three numbers.
 */
final class Skeletons {
    static final int BONES = 60;
    static final int KEYS = 31;

    /** A bone in a clip: its translation, its quaternion and its scale. */
    static final int POSE = 10;

    static final int AFFINE = 12;

    /** A skinning matrix as a graphics card takes it: 4×4, by columns. */
    static final int MATRIX = 16;

    final int characters;

    /** The root's is −1. */
    final int[] parents = new int[BONES];

    /** By key, and then by bone. */
    final float[][] clips = new float[2][KEYS * BONES * POSE];

    final float[] inverseBinds = new float[BONES * AFFINE];
    final float[] placements;

    /** For each character: its time in each clip, counted in keys, and the second clip's share. */
    final float[] clocks;

    /** The result, by character and then by bone. */
    final FloatBuffer palette;

    /** Enough characters to have so many bones. */
    Skeletons(int bones) {
        characters = (bones + BONES - 1) / BONES;
        SplittableRandom random = new SplittableRandom(11);
        for (int bone = 0; bone < BONES; bone++) {
            parents[bone] = bone > 0 && bone % 6 == 0 ? random.nextInt(bone) : bone - 1;
            for (float[] clip : clips) {
                swing(clip, bone, random);
            }
            place(inverseBinds, bone, 1, random);
        }
        placements = new float[characters * AFFINE];
        clocks = new float[characters * 3];
        for (int character = 0; character < characters; character++) {
            place(placements, character, 20, random);
            clocks[3 * character] = random.nextFloat(KEYS - 1);
            clocks[3 * character + 1] = random.nextFloat(KEYS - 1);
            clocks[3 * character + 2] = random.nextFloat();
        }
        palette = ByteBuffer.allocateDirect(Float.BYTES * characters * BONES * MATRIX)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        for (int corner = MATRIX - 1; corner < palette.limit(); corner += MATRIX) {
            palette.put(corner, 1);
        }
    }

    double[] matrix(int bone) {
        return IntStream.range(bone * MATRIX, (bone + 1) * MATRIX)
                .mapToDouble(palette::get)
                .toArray();
    }

    private static void swing(float[] clip, int bone, SplittableRandom random) {
        double[] axis = random.doubles(3, -1, 1).toArray();
        double length = Math.hypot(axis[0], Math.hypot(axis[1], axis[2]));
        double phase = random.nextDouble(2 * Math.PI);
        int sign = random.nextBoolean() ? 1 : -1;
        for (int key = 0; key < KEYS; key++) {
            double wave = Math.sin(phase + 2 * Math.PI * key / (KEYS - 1));
            int at = (key * BONES + bone) * POSE;
            clip[at] = (float) (wave / 100);
            clip[at + 1] = 0.1f;
            clip[at + 3] = (float) (sign * Math.cos(0.4 * wave));
            for (int k = 0; k < 3; k++) {
                clip[at + 4 + k] = (float) (sign * Math.sin(0.4 * wave) * axis[k] / length);
                clip[at + 7 + k] = (float) (1 + (k == 1 ? 0.04 : -0.02) * wave);
            }
        }
    }

    /** Sets a matrix to a turn about the upright y, somewhere on the ground. */
    static void place(float[] matrices, int index, float reach, SplittableRandom random) {
        double heading = random.nextDouble(2 * Math.PI);
        int at = index * AFFINE;
        matrices[at] = (float) Math.cos(heading);
        matrices[at + 2] = (float) -Math.sin(heading);
        matrices[at + 4] = 1;
        matrices[at + 6] = -matrices[at + 2];
        matrices[at + 8] = matrices[at];
        matrices[at + 9] = random.nextFloat(reach);
        matrices[at + 11] = random.nextFloat(reach);
    }
}
