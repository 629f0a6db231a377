package io.github.kinelane.internal.scene;

import io.github.kinelane.Order;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.generated.BinaryOperation;
import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.UnaryOperation;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Composes the frames of a {@link Tree}, a tile at a time. One is borrowed for each operation. */
public final class TreeWalk extends Spares.Spare implements Task {
    private static final Spares<TreeWalk> SPARES = new Spares<>(TreeWalk::new);
    private static final Tree NO_TREE = new Tree();
    private static final Tree.Local IDENTITY =
            new Tree.Single(Arrays.copyOf(Pose.IDENTITY.numbers(), FrameLayout.WIDTH));

    private final List<Lanes> outputs = new ArrayList<>();
    private Tree tree = NO_TREE;
    private Order order = Order.POSE;
    private boolean everyNode;
    private int node;
    private int observer;

    private TreeWalk() {}

    /** A walk that computes every node, once each has been given its {@link #output}. */
    public static TreeWalk ofEveryNode(Tree tree, Order order) {
        return SPARES.borrow().over(tree, order, true);
    }

    /** A walk that computes one node as seen from another. */
    public static TreeWalk between(Tree tree, int node, int observer, Order order, Lanes out) {
        TreeWalk walk = SPARES.borrow().over(tree, order, false);
        walk.node = node;
        walk.observer = observer;
        walk.output(out);
        return walk;
    }

    private TreeWalk over(Tree walked, Order computed, boolean all) {
        tree = walked;
        order = computed;
        everyNode = all;
        return this;
    }

    /** Says where the next node's frames go. */
    public void output(Lanes out) {
        outputs.add(out);
    }

    @Override
    public void run(Workspace space, int from, int to) {
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            if (everyNode) {
                composeAll(space, start, Plan.tileEnd(start, to));
            } else {
                composePath(space, start, Plan.tileEnd(start, to));
            }
        }
    }

    private void composeAll(Workspace space, int from, int to) {
        for (int k = 0; k < outputs.size(); k++) {
            Lanes local = lanes(space, tree.local(k));
            int parent = tree.parent(k);
            Call call = parent == Tree.ROOT
                    ? FrameKernels.unary(space.call, UnaryOperation.COPY, order, local, outputs.get(k))
                    : FrameKernels.binary(
                            space.call, BinaryOperation.COMPOSE, order, local, outputs.get(parent), outputs.get(k));
            call.run(space, from, to);
        }
    }

    /** Both branches below the common ancestor are composed in slots, so the output may be any of the inputs. */
    private void composePath(Workspace space, int from, int to) {
        int ancestor = tree.commonAncestor(node, observer);
        Lanes out = outputs.get(0);
        Lanes branch = Lanes.slot(0, out.floats);
        Lanes observerBranch = Lanes.slot(1, out.floats);
        composeBranch(space, node, ancestor, branch, from, to);
        if (observer == ancestor) {
            FrameKernels.unary(space.call, UnaryOperation.COPY, order, branch, out)
                    .run(space, from, to);
        } else {
            composeBranch(space, observer, ancestor, observerBranch, from, to);
            FrameKernels.binary(space.call, BinaryOperation.RELATIVE, order, branch, observerBranch, out)
                    .run(space, from, to);
        }
    }

    private void composeBranch(Workspace space, int tip, int ancestor, Lanes slot, int from, int to) {
        Lanes start = lanes(space, tip == ancestor ? IDENTITY : tree.local(tip));
        FrameKernels.unary(space.call, UnaryOperation.COPY, order, start, slot).run(space, from, to);
        for (int k = tip == ancestor ? tip : tree.parent(tip); k != ancestor; k = tree.parent(k)) {
            FrameKernels.binary(space.call, BinaryOperation.COMPOSE, order, slot, lanes(space, tree.local(k)), slot)
                    .run(space, from, to);
        }
    }

    private Lanes lanes(Workspace space, Tree.Local local) {
        return local instanceof Tree.Single single
                ? space.spread(0, single.frame(), order.frameWidth(), outputs.get(0).floats)
                : ((Tree.Pooled) local).frames();
    }

    @Override
    public int grain() {
        return 1024;
    }

    @Override
    public void close() {
        tree = NO_TREE;
        outputs.clear();
        super.close();
    }
}
