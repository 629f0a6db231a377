package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Skeletons.AFFINE;
import static io.github.kinelane.bench.work.Skeletons.BONES;
import static io.github.kinelane.bench.work.Skeletons.MATRIX;
import static io.github.kinelane.bench.work.Skeletons.POSE;
import static java.lang.Math.fma;

/** The {@link Skeletons} in plain Java, a character at a time. One bulk copy is faster than a buffer's single puts. */
final class PlainCrowd {
    private static final int NEXT_KEY = BONES * POSE;

    private final Skeletons crowd;
    private final float[] locals = new float[BONES * AFFINE];

    /** The character's placement, and then each bone. */
    private final float[] inWorld = new float[(1 + BONES) * AFFINE];

    private final float[] matrices = new float[BONES * MATRIX];

    private PlainCrowd(int size) {
        crowd = new Skeletons(size);
        crowd.palette.get(0, matrices);
    }

    static Workload workload(int size) {
        PlainCrowd plain = new PlainCrowd(size);
        return new Workload(plain::frame, plain.crowd::matrix);
    }

    private void frame() {
        for (int character = 0; character < crowd.characters; character++) {
            sample(crowd.clocks[3 * character], crowd.clocks[3 * character + 1], crowd.clocks[3 * character + 2]);
            System.arraycopy(crowd.placements, character * AFFINE, inWorld, 0, AFFINE);
            for (int bone = 0; bone < BONES; bone++) {
                int own = (1 + bone) * AFFINE;
                times((1 + crowd.parents[bone]) * AFFINE, locals, bone * AFFINE, inWorld, own, 3);
                times(own, crowd.inverseBinds, bone * AFFINE, matrices, bone * MATRIX, 4);
            }
            crowd.palette.put(character * matrices.length, matrices);
        }
    }

    private static float between(float[] clip, int at, float fraction) {
        return fma(clip[at + NEXT_KEY] - clip[at], fraction, clip[at]);
    }

    private void sample(float walkTime, float runTime, float share) {
        float[] walk = crowd.clips[0];
        float[] run = crowd.clips[1];
        float s = walkTime - (int) walkTime;
        float t = runTime - (int) runTime;
        float rest = 1 - share;
        int i = NEXT_KEY * (int) walkTime;
        int j = NEXT_KEY * (int) runTime;
        for (int at = 0; at < locals.length; at += AFFINE, i += POSE, j += POSE) {
            float aw = between(walk, i + 3, s);
            float ax = between(walk, i + 4, s);
            float ay = between(walk, i + 5, s);
            float az = between(walk, i + 6, s);
            float bw = between(run, j + 3, t);
            float bx = between(run, j + 4, t);
            float by = between(run, j + 5, t);
            float bz = between(run, j + 6, t);
            float a = rest / (float) Math.sqrt(fma(aw, aw, fma(ax, ax, fma(ay, ay, az * az))));
            float b = Math.copySign(
                    share / (float) Math.sqrt(fma(bw, bw, fma(bx, bx, fma(by, by, bz * bz)))),
                    fma(aw, bw, fma(ax, bx, fma(ay, by, az * bz))));
            float w = fma(a, aw, b * bw);
            float x = fma(a, ax, b * bx);
            float y = fma(a, ay, b * by);
            float z = fma(a, az, b * bz);
            float twice = 2 / fma(w, w, fma(x, x, fma(y, y, z * z)));
            float twiceX = twice * x;
            float twiceY = twice * y;
            float twiceZ = twice * z;
            float wide = fma(rest, between(walk, i + 7, s), share * between(run, j + 7, t));
            float high = fma(rest, between(walk, i + 8, s), share * between(run, j + 8, t));
            float deep = fma(rest, between(walk, i + 9, s), share * between(run, j + 9, t));
            locals[at] = wide * (1 - fma(y, twiceY, z * twiceZ));
            locals[at + 1] = wide * fma(x, twiceY, w * twiceZ);
            locals[at + 2] = wide * fma(x, twiceZ, -w * twiceY);
            locals[at + 3] = high * fma(x, twiceY, -w * twiceZ);
            locals[at + 4] = high * (1 - fma(x, twiceX, z * twiceZ));
            locals[at + 5] = high * fma(y, twiceZ, w * twiceX);
            locals[at + 6] = deep * fma(x, twiceZ, w * twiceY);
            locals[at + 7] = deep * fma(y, twiceZ, -w * twiceX);
            locals[at + 8] = deep * (1 - fma(x, twiceX, y * twiceY));
            locals[at + 9] = fma(rest, between(walk, i, s), share * between(run, j, t));
            locals[at + 10] = fma(rest, between(walk, i + 1, s), share * between(run, j + 1, t));
            locals[at + 11] = fma(rest, between(walk, i + 2, s), share * between(run, j + 2, t));
        }
    }

    /** Writes a matrix of the world times one of {@code b}, with its columns {@code pitch} apart. */
    private void times(int first, float[] b, int second, float[] out, int at, int pitch) {
        float xx = b[second];
        float xy = b[second + 1];
        float xz = b[second + 2];
        float yx = b[second + 3];
        float yy = b[second + 4];
        float yz = b[second + 5];
        float zx = b[second + 6];
        float zy = b[second + 7];
        float zz = b[second + 8];
        float tx = b[second + 9];
        float ty = b[second + 10];
        float tz = b[second + 11];
        for (int row = 0; row < 3; row++) {
            float x = inWorld[first + row];
            float y = inWorld[first + row + 3];
            float z = inWorld[first + row + 6];
            float shift = inWorld[first + row + 9];
            out[at + row] = fma(x, xx, fma(y, xy, z * xz));
            out[at + row + pitch] = fma(x, yx, fma(y, yy, z * yz));
            out[at + row + 2 * pitch] = fma(x, zx, fma(y, zy, z * zz));
            out[at + row + 3 * pitch] = fma(x, tx, fma(y, ty, fma(z, tz, shift)));
        }
    }
}
