package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Task;
import org.jspecify.annotations.Nullable;

/** Composes the frames of a {@link FrameTree}, a tile at a time. One object serves all of a thread's calls. */
final class TreeWalk implements Task {
    private static final Frame IDENTITY = new Frame();

    private @Nullable FrameTree tree;
    private FramePool @Nullable [] everyNode;
    private @Nullable FramePool oneNode;
    private int node;
    private int observer;

    void all(Dispatcher dispatcher, FrameTree walked, FramePool[] out, int from, int to) {
        if (out.length != walked.size()) {
            throw new IllegalArgumentException(
                    "the tree has " + walked.size() + " nodes, but there are " + out.length + " outputs");
        }
        for (int k = 0; k < out.length; k++) {
            out[0].checkFeeds("the first output", out[k]);
            out[k].checkHolds("each output", out[0].order());
            Dispatcher.checkFeeds("a node's pool", walked.local(k), out[k]);
            Checks.range(from, to, out[k].size());
            checkUnshared(walked, out, k);
        }
        everyNode = out;
        run(dispatcher, walked, from, to);
        for (FramePool pool : out) {
            pool.changed(from, to);
        }
    }

    private static void checkUnshared(FrameTree walked, FramePool[] out, int node) {
        for (int later = node + 1; later < out.length; later++) {
            if (out[later].lanes == out[node].lanes
                    || (walked.local(later) instanceof FramePool pool && pool.lanes == out[node].lanes)) {
                throw new IllegalArgumentException("output " + node + " is also the output or input of node " + later);
            }
        }
    }

    void one(Dispatcher dispatcher, FrameTree walked, int seen, int seenFrom, FramePool out, int from, int to) {
        int ancestor = walked.commonAncestor(walked.checkNode(seen), walked.checkNode(seenFrom));
        checkPath(walked, seen, ancestor, out);
        checkPath(walked, seenFrom, ancestor, out);
        Checks.range(from, to, out.size());
        oneNode = out;
        node = seen;
        observer = seenFrom;
        run(dispatcher, walked, from, to);
        out.changed(from, to);
    }

    private static void checkPath(FrameTree walked, int start, int ancestor, FramePool out) {
        for (int k = start; k != ancestor; k = walked.parent(k)) {
            Dispatcher.checkFeeds("a node's pool", walked.local(k), out);
        }
    }

    private void run(Dispatcher dispatcher, FrameTree walked, int from, int to) {
        tree = walked;
        try {
            dispatcher.run(this, from, to);
        } finally {
            tree = null;
            everyNode = null;
            oneNode = null;
        }
    }

    @Override
    public void run(Mode mode, int from, int to) {
        Scratch scratch = Scratch.current();
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            if (everyNode != null) {
                composeAll(mode, scratch, everyNode, start, Plan.tileEnd(start, to));
            } else {
                composePath(mode, scratch, requireNonNull(oneNode), start, Plan.tileEnd(start, to));
            }
        }
        scratch.call.release();
    }

    private void composeAll(Mode mode, Scratch scratch, FramePool[] out, int from, int to) {
        FrameTree walked = requireNonNull(tree);
        for (int k = 0; k < out.length; k++) {
            int parent = walked.parent(k);
            Call call = scratch.call.start(
                    Dispatcher.at(out[k].order(), parent == FrameTree.ROOT ? FrameKernels.COPY : FrameKernels.COMPOSE));
            call.with(scratch.lanes(walked.local(k), 0, out[k]));
            if (parent != FrameTree.ROOT) {
                call.with(out[parent].lanes);
            }
            call.with(out[k].lanes).run(mode, from, to);
        }
    }

    /** Both branches below the common ancestor are composed in scratch, so the output may be any of the inputs. */
    private void composePath(Mode mode, Scratch scratch, FramePool out, int from, int to) {
        int ancestor = requireNonNull(tree).commonAncestor(node, observer);
        int first = from & -Plan.TILE;
        Lanes seen = scratch.tile(0, out.precision());
        composeBranch(mode, scratch, node, ancestor, seen, out, from, to);
        if (observer == ancestor) {
            scratch.call.start(Dispatcher.at(out.order(), FrameKernels.COPY)).withTile(seen, first);
        } else {
            Lanes seenFrom = scratch.tile(1, out.precision());
            composeBranch(mode, scratch, observer, ancestor, seenFrom, out, from, to);
            scratch.call
                    .start(Dispatcher.at(out.order(), FrameKernels.RELATIVE))
                    .withTile(seen, first)
                    .withTile(seenFrom, first);
        }
        scratch.call.with(out.lanes).run(mode, from, to);
    }

    private void composeBranch(
            Mode mode, Scratch scratch, int tip, int ancestor, Lanes tile, FramePool out, int from, int to) {
        FrameTree walked = requireNonNull(tree);
        int first = from & -Plan.TILE;
        Lanes start = scratch.lanes(tip == ancestor ? IDENTITY : walked.local(tip), 0, out);
        scratch.call
                .start(Dispatcher.at(out.order(), FrameKernels.COPY))
                .with(start)
                .withTile(tile, first)
                .run(mode, from, to);
        for (int k = tip == ancestor ? tip : walked.parent(tip); k != ancestor; k = walked.parent(k)) {
            scratch.call
                    .start(Dispatcher.at(out.order(), FrameKernels.COMPOSE))
                    .withTile(tile, first)
                    .with(scratch.lanes(walked.local(k), 0, out))
                    .withTile(tile, first)
                    .run(mode, from, to);
        }
    }

    @Override
    public int grain() {
        return 1024;
    }
}
