package io.github.kinelane.io.internal.meaning;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Recording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Chooses the odometry that a tree lacks: that of a body which nothing in the tree moves. */
final class Grafts {
    private final Source source;
    private final FrameHistory tree;
    private final Map<String, Frame> staticPoses;
    private final Map<String, FrameHistory.Edge> edges = new HashMap<>();

    Grafts(Source source, FrameHistory tree, Map<String, Frame> staticPoses) {
        this.source = source;
        this.tree = tree;
        this.staticPoses = staticPoses;
    }

    /** Returns those to add, and makes each one's child the root of its body. */
    List<Recording.Odometry> prepare(List<Recording.Odometry> spare) {
        if (!spare.isEmpty()) {
            tree.edges().forEach(edge -> edges.put(edge.child(), edge));
        }
        Map<String, List<Recording.Odometry>> byBody = spare.stream()
                .filter(odometry -> Placement.differ(odometry.child(), odometry.parent()))
                .filter(odometry -> spare.size() == 1 || tree.has(odometry.child()) || tree.has(odometry.parent()))
                .filter(odometry -> !edges.containsKey(top(odometry.child()))
                        && !climb(odometry.parent(), edge -> true).contains(top(odometry.child())))
                .collect(Collectors.groupingBy(
                        odometry -> top(odometry.child()), LinkedHashMap::new, Collectors.toList()));
        List<Recording.Odometry> chosen = new ArrayList<>();
        for (List<Recording.Odometry> rivals : byBody.values()) {
            Recording.Odometry first = rivals.get(0);
            if (rivals.size() == 1) {
                makeRoot(first.child());
                chosen.add(first);
            } else if (tree.has(first.child())) {
                source.warn(
                        0,
                        "nothing in its tree moves " + Source.quote(first.child()) + ", but "
                                + Source.listed(rivals.stream()
                                        .map(Recording.Odometry::topic)
                                        .toList()) + " each do; choose with "
                                + source.caller().topic(first.topic()));
            }
        }
        return chosen;
    }

    /** A frame and those above it, as far as the edges pass the test. */
    private List<String> climb(String frame, Predicate<FrameHistory.Edge> passes) {
        Set<String> frames = new LinkedHashSet<>(List.of(frame));
        FrameHistory.Edge edge = edges.get(frame);
        while (edge != null && passes.test(edge) && frames.add(edge.parent())) {
            edge = edges.get(edge.parent());
        }
        return List.copyOf(frames);
    }

    /** The highest frame that one is fixed to. */
    private String top(String frame) {
        List<String> body = climb(frame, FrameHistory.Edge::isStatic);
        return body.get(body.size() - 1);
    }

    private void makeRoot(String frame) {
        List<String> body = climb(frame, FrameHistory.Edge::isStatic);
        tree.remove(frame);
        for (int k = 1; k < body.size(); k++) {
            tree.setStatic(
                    body.get(k),
                    body.get(k - 1),
                    new Frame()
                            .set(requireNonNull(staticPoses.get(body.get(k - 1))))
                            .invert());
        }
    }
}
