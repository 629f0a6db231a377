package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/**
 * The shape that thousands of chains or trees share. Each node refers to its frames relative to its parent: a pool with
 * one for each instance, or one {@link Frame} for all. The tree keeps the references, so it sees later changes.
 */
public final class FrameTree {
    /** The frame that the tree stands in. */
    public static final int ROOT = -1;

    private final List<Node> nodes = new ArrayList<>();

    private record Node(int parent, int depth, Frames local) {}

    /** Creates a tree with no nodes. */
    public FrameTree() {}

    /** Adds a node under {@link #ROOT} or an earlier node, and returns its number. Numbers count from 0. */
    public int add(int parent, Frames local) {
        nodes.add(new Node(checkNode(parent), depth(parent) + 1, requireNonNull(local)));
        return nodes.size() - 1;
    }

    /** The number of nodes. */
    public int size() {
        return nodes.size();
    }

    int checkNode(int node) {
        if (node < ROOT || node >= size()) {
            throw new IndexOutOfBoundsException("there is no node " + node + " in a tree of " + size());
        }
        return node;
    }

    int parent(int node) {
        return nodes.get(node).parent;
    }

    Frames local(int node) {
        return nodes.get(node).local;
    }

    int depth(int node) {
        return node == ROOT ? 0 : nodes.get(node).depth;
    }

    int commonAncestor(int first, int second) {
        int a = first;
        int b = second;
        while (a != b) {
            // A parent's number is below its children's.
            if (a > b) {
                a = parent(a);
            } else {
                b = parent(b);
            }
        }
        return a;
    }
}
