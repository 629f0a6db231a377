package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Skeletons.BONES;
import static io.github.kinelane.bench.work.Skeletons.MATRIX;
import static java.lang.Math.fma;

import io.github.kinelane.Indices;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Precision;
import io.github.kinelane.RowPool;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Kernel;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Mat3;
import io.github.kinelane.custom.Row;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One mesh skinned for several characters, with four bones a vertex. Neighbouring vertices mostly share their bones.
 */
final class SkinWork {
    private static final int VERTICES = 4000;
    private static final int INFLUENCES = 4;

    /** A position and a normal. */
    private static final int VERTEX = 6;

    private final int characters;
    private final float[] palette;
    private final float[] mesh = new float[VERTICES * VERTEX];
    private final int[] bones = new int[VERTICES * INFLUENCES];
    private final float[] weights = new float[VERTICES * INFLUENCES];
    private final float[] skinned;

    private SkinWork(int size) {
        characters = (size + VERTICES - 1) / VERTICES;
        SplittableRandom random = new SplittableRandom(12);
        palette = new float[characters * BONES * MATRIX];
        skinned = new float[characters * mesh.length];
        for (float[] numbers : List.of(palette, mesh)) {
            for (int k = 0; k < numbers.length; k++) {
                numbers[k] = random.nextFloat(-1, 1);
            }
        }
        int[] parents = new Skeletons(1).parents;
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            int bone = vertex * BONES / VERTICES;
            float left = 1;
            for (int k = INFLUENCES * vertex; k < INFLUENCES * (vertex + 1); k++) {
                bones[k] = bone;
                weights[k] = (k + 1) % INFLUENCES == 0 ? left : left * random.nextFloat(0.4f, 0.9f);
                left -= weights[k];
                bone = Math.max(0, parents[bone]);
            }
        }
    }

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("skin/kinelane-float", size -> new SkinWork(size).formula());
        all.put("skin/plain-float", size -> new SkinWork(size).plain());
    }

    private Workload formula() {
        Kinelane engine = Engines.vectors(1);
        Kernel kernel = Kernels.compile(SkinWork::skinVertex);
        RowPool rest = RowPool.allocate(VERTICES, VERTEX, Precision.FLOAT);
        rest.copyFrom(mesh, 0, 0, VERTICES);
        RowPool shares = RowPool.allocate(VERTICES, INFLUENCES, Precision.FLOAT);
        shares.copyFrom(weights, 0, 0, VERTICES);
        List<Indices> influences = IntStream.range(0, INFLUENCES)
                .mapToObj(k -> IntStream.range(0, VERTICES)
                        .map(vertex -> bones[INFLUENCES * vertex + k])
                        .toArray())
                .map(indices -> Indices.of(indices, VERTICES, BONES))
                .toList();
        Binding[] skins = new Binding[characters];
        for (int character = 0; character < characters; character++) {
            RowPool matrices = RowPool.wrap(palette, character * BONES * MATRIX, MATRIX, BONES, MATRIX);
            skins[character] = kernel.bind()
                    .set("rest", rest)
                    .set("weights", shares)
                    .set("skinned", RowPool.wrap(skinned, character * mesh.length, VERTEX, VERTICES, VERTEX));
            for (int k = 0; k < INFLUENCES; k++) {
                skins[character].set("bone" + k, matrices.at(influences.get(k)));
            }
        }
        return new Workload(
                () -> {
                    for (Binding skin : skins) {
                        skin.run(engine);
                    }
                },
                this::result);
    }

    private static void skinVertex(Formula f) {
        Row weights = f.row("weights", INFLUENCES);
        Row blend = f.row("bone0", MATRIX).times(weights.get(0));
        for (int k = 1; k < INFLUENCES; k++) {
            blend = blend.plus(f.row("bone" + k, MATRIX).times(weights.get(k)));
        }
        Mat3 linear = Mat3.ofColumns(blend.vector(0), blend.vector(4), blend.vector(8));
        Row rest = f.row("rest", VERTEX);
        f.write("skinned", Row.of(blend.vector(12).plus(linear.times(rest.vector(0))), linear.times(rest.vector(3))));
    }

    private Workload plain() {
        return new Workload(
                () -> {
                    for (int character = 0; character < characters; character++) {
                        skin(character * BONES * MATRIX, character * mesh.length);
                    }
                },
                this::result);
    }

    private void skin(int firstMatrix, int firstOut) {
        float[] m = palette;
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            int k = INFLUENCES * vertex;
            int a = firstMatrix + MATRIX * bones[k];
            int b = firstMatrix + MATRIX * bones[k + 1];
            int c = firstMatrix + MATRIX * bones[k + 2];
            int d = firstMatrix + MATRIX * bones[k + 3];
            float ofA = weights[k];
            float ofB = weights[k + 1];
            float ofC = weights[k + 2];
            float ofD = weights[k + 3];
            int at = VERTEX * vertex;
            float x = mesh[at];
            float y = mesh[at + 1];
            float z = mesh[at + 2];
            float normalX = mesh[at + 3];
            float normalY = mesh[at + 4];
            float normalZ = mesh[at + 5];
            for (int row = 0; row < 3; row++) {
                float byX = fma(ofA, m[a + row], fma(ofB, m[b + row], fma(ofC, m[c + row], ofD * m[d + row])));
                float byY = fma(
                        ofA, m[a + row + 4], fma(ofB, m[b + row + 4], fma(ofC, m[c + row + 4], ofD * m[d + row + 4])));
                float byZ = fma(
                        ofA, m[a + row + 8], fma(ofB, m[b + row + 8], fma(ofC, m[c + row + 8], ofD * m[d + row + 8])));
                float shift = fma(
                        ofA,
                        m[a + row + 12],
                        fma(ofB, m[b + row + 12], fma(ofC, m[c + row + 12], ofD * m[d + row + 12])));
                skinned[firstOut + at + row] = fma(byX, x, fma(byY, y, fma(byZ, z, shift)));
                skinned[firstOut + at + row + 3] = fma(byX, normalX, fma(byY, normalY, byZ * normalZ));
            }
        }
    }

    private double[] result(int vertex) {
        return IntStream.range(vertex * VERTEX, (vertex + 1) * VERTEX)
                .mapToDouble(k -> skinned[k])
                .toArray();
    }
}
