package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.history.Forest;
import io.github.kinelane.internal.history.Route;
import io.github.kinelane.internal.history.Track;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tree of named frames over time. Each frame has an edge to its parent, which is static or has samples. Only the pose
 * of a sample counts, and times are nanoseconds within 146 years of zero.
 *
 * <p>Any thread may add samples while others look frames up, and each waits only for those that came before it. It is
 * serializable so that it can travel to other JVMs with the same release, and not to be stored.
 */
public final class FrameHistory implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * What is known of a frame in one parent. A static edge has one sample, at time zero.
     *
     * @param child the frame
     * @param parent the frame that it is given in
     * @param isStatic whether it holds at all times
     * @param samples how many are kept
     * @param first the time of the first
     * @param last the time of the last
     */
    public record Edge(String child, String parent, boolean isStatic, int samples, long first, long last) {}

    /** The frames and their samples. */
    private final Forest forest;

    /** An empty tree that keeps every sample. */
    public FrameHistory() {
        this(Long.MAX_VALUE);
    }

    private FrameHistory(long window) {
        forest = new Forest(window);
    }

    /**
     * An empty tree in which each edge keeps so many nanoseconds before its latest sample. Once it is full, it makes no
     * garbage. An edge is removed when it has had no sample while the others went on for that long, and for a second at
     * least. A lone sample that is further ahead than that is dropped again if the edge carries on where it was.
     */
    public static FrameHistory keeping(long nanos) {
        if (nanos < 0) {
            throw new IllegalArgumentException("a window cannot be " + nanos + " ns long");
        }
        return new FrameHistory(nanos);
    }

    /**
     * Fixes a frame in its parent for all times. Returns false if that replaces something else that was known of the
     * frame.
     */
    public boolean setStatic(String child, String parent, Frame pose) {
        return put(child, parent, true, 0, pose);
    }

    /**
     * Adds a sample, in any order and with any parent. It replaces a static edge, or a sample of the same time, and
     * returns false if that said something else. It also returns false, and keeps nothing, for a sample that is before
     * the window of a tree that is {@linkplain #keeping keeping} one.
     *
     * @throws IllegalArgumentException if the frame is its own parent, or the time is out of range
     */
    public boolean add(String child, String parent, long nanos, Frame pose) {
        if (nanos > Forest.MAX_TIME || nanos < -Forest.MAX_TIME) {
            throw new IllegalArgumentException(
                    "the time " + nanos + " ns of '" + child + "' is over 146 years from zero");
        }
        return put(child, parent, false, nanos, pose);
    }

    private boolean put(String child, String parent, boolean fixed, long nanos, Frame pose) {
        if (Checks.given("the child", child).equals(Checks.given("the parent", parent))) {
            throw new IllegalArgumentException("the frame '" + child + "' cannot be its own parent");
        }
        Checks.storable(pose.values, Order.POSE.frameWidth(), 0, false);
        forest.lock.lockWrite();
        try {
            return forest.put(child, parent, fixed, nanos, pose.values);
        } finally {
            forest.lock.unlockWrite();
        }
    }

    /** Removes a frame's edge with all its samples, and says whether it had one. Frames below it stay in it. */
    public boolean remove(String child) {
        Checks.given("the child", child);
        forest.lock.lockWrite();
        try {
            return forest.remove(child);
        } finally {
            forest.lock.unlockWrite();
        }
    }

    /** Removes every edge. A {@link FrameLookup} stays usable, and covers no time until its frames are back. */
    public void clear() {
        clear(true);
    }

    /** Removes every edge that is not static, as a program should when its clock is reset. */
    public void clearSamples() {
        clear(false);
    }

    private void clear(boolean staticToo) {
        forest.lock.lockWrite();
        try {
            forest.clear(staticToo);
        } finally {
            forest.lock.unlockWrite();
        }
    }

    /** Whether a frame has this name, as a child or a parent. */
    public boolean has(String frame) {
        return reading(() -> forest.find(frame) != null);
    }

    /** Every edge. A frame whose parent changes has one for each parent. */
    public List<Edge> edges() {
        return reading(() -> forest.tracks.stream().flatMap(this::edgesOf).toList());
    }

    private Stream<Edge> edgesOf(Track track) {
        Map<Integer, LongSummaryStatistics> byParent = new LinkedHashMap<>();
        for (int sample = 0; sample < track.size(); sample++) {
            byParent.computeIfAbsent(track.parent(sample), parent -> new LongSummaryStatistics())
                    .accept(track.time(sample));
        }
        return byParent.entrySet().stream()
                .map(edge -> new Edge(
                        track.name,
                        forest.tracks.get(edge.getKey()).name,
                        track.isStatic(),
                        (int) edge.getValue().getCount(),
                        edge.getValue().getMin(),
                        edge.getValue().getMax()));
    }

    /** The times of a frame's samples, in order. A static frame or a root has none. */
    public long[] times(String frame) {
        return reading(() -> {
            Track track = forest.require(frame);
            return IntStream.range(0, track.isStatic() ? 0 : track.size())
                    .mapToLong(track::time)
                    .toArray();
        });
    }

    /**
     * What gives one frame as another sees it. Both must be known by now. It sees the samples that are added later.
     *
     * @throws IllegalArgumentException if either is unknown
     */
    public FrameLookup lookup(String frame, String base) {
        return reading(() ->
                new FrameLookup(forest, new Route(forest, forest.require(frame).name, forest.require(base).name)));
    }

    private <T> T reading(Supplier<T> question) {
        forest.lock.lockRead();
        try {
            return question.get();
        } finally {
            forest.lock.unlockRead();
        }
    }

    /**
     * Writes a tree that nobody changes meanwhile.
     *
     * @param out takes the tree
     * @throws IOException if the stream does
     */
    private void writeObject(ObjectOutputStream out) throws IOException {
        forest.lock.lockRead();
        try {
            out.defaultWriteObject();
        } finally {
            forest.lock.unlockRead();
        }
    }
}
