package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Skeletons.AFFINE;
import static io.github.kinelane.bench.work.Skeletons.BONES;
import static io.github.kinelane.bench.work.Skeletons.KEYS;
import static io.github.kinelane.bench.work.Skeletons.MATRIX;
import static io.github.kinelane.bench.work.Skeletons.POSE;

import io.github.kinelane.Kinelane;
import io.github.kinelane.Precision;
import io.github.kinelane.RowPool;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Kernel;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Mat3;
import io.github.kinelane.custom.Quat;
import io.github.kinelane.custom.Row;
import io.github.kinelane.custom.Vec3;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;

/** The {@link Skeletons} as one formula. Its item is a character, and each bone has a binding. */
final class CrowdWork {
    private CrowdWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("crowd/kinelane-float", CrowdWork::formula);
        all.put("crowd/plain-float", PlainCrowd::workload);
    }

    private static Workload formula(int size) {
        Kinelane engine = Engines.vectors(1);
        Skeletons crowd = new Skeletons(size);
        int count = crowd.characters;
        RowPool clocks = RowPool.allocate(count, 3, Precision.FLOAT);
        RowPool placements = RowPool.allocate(count, AFFINE, Precision.FLOAT);
        placements.copyFrom(crowd.placements, 0, 0, count);
        Kernel kernel = Kernels.compile(CrowdWork::bone);
        RowPool[] inWorld = new RowPool[BONES];
        Binding[] bones = new Binding[BONES];
        for (int bone = 0; bone < BONES; bone++) {
            inWorld[bone] = RowPool.allocate(count, AFFINE, Precision.FLOAT);
            bones[bone] = kernel.bind()
                    .set("walk", RowPool.wrap(crowd.clips[0], bone * POSE, BONES * POSE, KEYS, POSE))
                    .set("run", RowPool.wrap(crowd.clips[1], bone * POSE, BONES * POSE, KEYS, POSE))
                    .set("clocks", clocks)
                    .set("parent", bone == 0 ? placements : inWorld[crowd.parents[bone]])
                    .set("world", inWorld[bone])
                    .set("bind", Arrays.copyOfRange(crowd.inverseBinds, bone * AFFINE, (bone + 1) * AFFINE))
                    .set("palette", RowPool.wrap(crowd.palette, bone * MATRIX, BONES * MATRIX, count, MATRIX));
        }
        Runnable frame = () -> {
            clocks.copyFrom(crowd.clocks, 0, 0, count);
            for (Binding bone : bones) {
                bone.run(engine);
            }
        };
        return new Workload(frame, crowd::matrix);
    }

    private static void bone(Formula f) {
        Row clocks = f.row("clocks", 3);
        Row walk = f.table("walk", POSE).interpolate(clocks.get(0));
        Row run = f.table("run", POSE).interpolate(clocks.get(1));
        Row mixed = walk.lerp(run, clocks.get(2));
        Quat turn = walk.rotation(3).normalised().nlerp(run.rotation(3).normalised(), clocks.get(2));
        Row local = affine(Mat3.of(turn).times(Mat3.diagonal(mixed.vector(7))), mixed.vector(0));
        Row world = times(f.row("parent", AFFINE), local);
        f.write("world", world);
        Row skin = times(world, Row.of(f.uniforms("bind", AFFINE)));
        Row matrix = f.row("palette", MATRIX);
        for (int column = 0; column < 4; column++) {
            matrix = matrix.with(4 * column, skin.vector(3 * column));
        }
        f.write("palette", matrix);
    }

    private static Row affine(Mat3 linear, Vec3 shift) {
        return Row.of(linear.transposed(), shift);
    }

    private static Row times(Row a, Row b) {
        Mat3 linear = a.matrix(0).transposed();
        return affine(linear.times(b.matrix(0).transposed()), a.vector(9).plus(linear.times(b.vector(9))));
    }
}
