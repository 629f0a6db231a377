package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.scene.Tree;
import io.github.kinelane.internal.scene.TreeWalk;
import java.util.ArrayList;
import java.util.List;

/**
 * The shape that thousands of chains or trees share. Each node refers to its frames relative to its parent: a pool with
 * one for each instance, or one {@link Frame} for all. The tree keeps the references, so it sees later changes.
 * {@link Kinelane#forward(FrameTree, FramePool[])} computes it. For one hierarchy that changes, use a {@link Scene},
 * and for joints a {@link Robot}.
 */
public final class FrameTree {
    /** The frame that the tree stands in. */
    public static final int ROOT = Tree.ROOT;

    private final Tree shape = new Tree();
    private final List<Frames> locals = new ArrayList<>();

    /** Creates a tree with no nodes. */
    public FrameTree() {}

    /**
     * Adds a node under {@link #ROOT} or an earlier node, and returns its number. Numbers count from 0.
     *
     * @throws IndexOutOfBoundsException if there is no such parent
     */
    public int add(int parent, Frames local) {
        checkNode(parent);
        shape.add(
                parent,
                requireNonNull(local) instanceof FramePool pool
                        ? new Tree.Pooled(pool.lanes)
                        : new Tree.Single(((Frame) local).values));
        locals.add(local);
        return size() - 1;
    }

    /** The number of nodes. */
    public int size() {
        return shape.size();
    }

    private int checkNode(int node) {
        if (node < ROOT || node >= size()) {
            throw new IndexOutOfBoundsException("there is no node " + node + " in a tree of " + size());
        }
        return node;
    }

    void forward(Dispatcher dispatcher, FramePool[] out, int from, int to) {
        if (out.length != size()) {
            throw new IllegalArgumentException(
                    "the tree has " + size() + " nodes, but there are " + out.length + " outputs");
        }
        try (TreeWalk walk = TreeWalk.ofEveryNode(shape, out.length == 0 ? Order.POSE : out[0].order())) {
            for (int k = 0; k < out.length; k++) {
                out[0].checkFeeds("the first output", out[k]);
                out[k].checkHolds("each output", out[0].order());
                out[k].checkTakes("a node's pool", locals.get(k));
                Checks.range(from, to, out[k].size());
                out[k].lanes.checkWritable();
                checkIndices(locals.get(k), out, from, to);
                checkUnshared(out, k);
                walk.output(out[k].lanes);
            }
            dispatcher.run(walk, from, to);
        }
        for (FramePool pool : out) {
            pool.changed(from, to);
        }
    }

    private static void checkIndices(Frames local, FramePool[] out, int from, int to) {
        if (local instanceof FramePool pool && pool.lanes.detour != null) {
            pool.lanes.check(from, to);
            for (FramePool written : out) {
                pool.checkUndisturbed("a node's pool", written);
            }
        }
    }

    private void checkUnshared(FramePool[] out, int node) {
        for (int later = node + 1; later < out.length; later++) {
            if (out[later].lanes == out[node].lanes
                    || (locals.get(later) instanceof FramePool pool && pool.lanes == out[node].lanes)) {
                throw new IllegalArgumentException("output " + node + " is also the output or input of node " + later);
            }
        }
    }

    void relative(Dispatcher dispatcher, int node, int observer, FramePool out, int from, int to) {
        int ancestor = shape.commonAncestor(checkNode(node), checkNode(observer));
        Checks.range(from, to, out.size());
        out.lanes.checkWritable();
        checkPath(node, ancestor, out, from, to);
        checkPath(observer, ancestor, out, from, to);
        try (TreeWalk walk = TreeWalk.between(shape, node, observer, out.order(), out.lanes)) {
            dispatcher.run(walk, from, to);
        }
        out.changed(from, to);
    }

    private void checkPath(int start, int ancestor, FramePool out, int from, int to) {
        for (int k = start; k != ancestor; k = shape.parent(k)) {
            out.checkTakes("a node's pool", locals.get(k));
            if (locals.get(k) instanceof FramePool pool) {
                pool.lanes.check(from, to);
            }
        }
    }
}
