package io.github.kinelane.internal.scene;

import io.github.kinelane.internal.kernel.Lanes;
import java.util.ArrayList;
import java.util.List;

/** The shape that many instances share, and where each node's frames are. */
public final class Tree {
    public static final int ROOT = -1;

    private final List<Node> nodes = new ArrayList<>();

    /** A node's frames relative to its parent. */
    public sealed interface Local {}

    /** A frame for each instance. */
    public record Pooled(Lanes frames) implements Local {}

    /** The numbers of one frame that serves all instances. */
    public record Single(double[] frame) implements Local {}

    private record Node(int parent, Local local) {}

    public void add(int parent, Local local) {
        nodes.add(new Node(parent, local));
    }

    public int size() {
        return nodes.size();
    }

    public int parent(int node) {
        return nodes.get(node).parent;
    }

    Local local(int node) {
        return nodes.get(node).local;
    }

    public int commonAncestor(int first, int second) {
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
