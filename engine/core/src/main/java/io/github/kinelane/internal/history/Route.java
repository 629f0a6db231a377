package io.github.kinelane.internal.history;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The edges between two frames at one time, and the times around that for which they are the same. */
public final class Route {
    private final Forest forest;

    // Frames go by name, since one may be removed and come back.
    private final String frameName;
    private final String baseName;

    /** From each frame up to the nearest common ancestor. */
    final List<Track> fromFrame = new ArrayList<>();

    final List<Track> fromBase = new ArrayList<>();

    /** The first and the last time for which what was found holds. */
    public long first = 1;

    public long last;

    /** Counts the searches. */
    long searches;

    private long version = -1;
    private boolean covered;
    private @Nullable Track loop;

    /** For each frame, the last climb that passed it. */
    private long[] visits = new long[0];

    private long climbs;

    public Route(Forest forest, String frameName, String baseName) {
        this.forest = forest;
        this.frameName = frameName;
        this.baseName = baseName;
    }

    /** Whether the last search holds for this time too. It needs no lock. */
    public boolean knows(long time) {
        return time >= first && time <= last && version == forest.version;
    }

    public boolean isCovered() {
        return covered;
    }

    /** Says whether there is a way at this time. */
    public boolean find(long time) {
        if (!knows(time)) {
            covered = search(time, false);
        }
        return covered;
    }

    public List<Track> edges() {
        return Stream.concat(fromFrame.stream(), fromBase.stream()).toList();
    }

    private boolean search(long time, boolean anyTime) {
        if (visits.length < forest.tracks.size()) {
            visits = new long[2 * forest.tracks.size()];
        }
        version = forest.version;
        searches++;
        first = Long.MIN_VALUE;
        last = Long.MAX_VALUE;
        loop = null;
        Track frame = forest.find(frameName);
        Track base = forest.find(baseName);
        if (frame == null || base == null) {
            return false;
        }
        long frameClimb = ++climbs;
        climb(frame, time, anyTime, frameClimb, fromFrame);
        Track top = climb(base, time, anyTime, ++climbs, fromBase);
        int ancestor = fromFrame.indexOf(top);
        // A loop above the common ancestor is not on the way.
        loop = ancestor >= 0 && ancestor <= fromFrame.indexOf(loop) ? null : loop;
        while (ancestor >= 0 && fromFrame.size() > ancestor) {
            fromFrame.remove(fromFrame.size() - 1);
        }
        return loop == null && visits[top.number] == frameClimb;
    }

    /** Goes up as far as it can, or to a frame that the climb before it passed. Returns that frame. */
    private Track climb(Track start, long time, boolean anyTime, long climb, List<Track> edges) {
        edges.clear();
        Track track = start;
        while (edges == fromFrame || visits[track.number] != climb - 1) {
            if (visits[track.number] == climb) {
                loop = track;
                break;
            }
            visits[track.number] = climb;
            int parent = parentAt(track, time, anyTime);
            if (parent == Track.NO_PARENT) {
                break;
            }
            edges.add(track);
            track = forest.tracks.get(parent);
        }
        return track;
    }

    private int parentAt(Track track, long time, boolean anyTime) {
        if (track.size() == 0 || track.isStatic()) {
            return track.isStatic() ? track.parent(0) : Track.NO_PARENT;
        }
        int sample = track.lastAtOrBefore(time, track.size() - 2);
        if (sample < 0) {
            last = Math.min(last, track.time(0) - 1);
        } else if (time > track.segmentEnd(sample)) {
            first = Math.max(first, track.time(sample) + 1);
        } else {
            first = Math.max(first, track.time(track.sameParentUntil(sample, -1)));
            last = Math.min(last, track.segmentEnd(track.sameParentUntil(sample, 1)));
            return track.parent(sample);
        }
        return anyTime ? track.parent(Math.max(sample, 0)) : Track.NO_PARENT;
    }

    /** Says why there is no way at a time. */
    public IllegalArgumentException failure(long time) {
        Track frame = forest.require(frameName);
        Track base = forest.require(baseName);
        search(time, false);
        String cause = loop != null ? describeLoop(loop, time) : describeBreak(frame, base, time);
        version = -1;
        return new IllegalArgumentException(
                "cannot find '" + frame.name + "' in '" + base.name + "' at " + seconds(time) + ": " + cause);
    }

    private String describeLoop(Track start, long time) {
        StringJoiner names = new StringJoiner(" is in ", "the parents form a loop: ", " is in '" + start.name + "'");
        Track track = start;
        do {
            names.add("'" + track.name + "'");
            track = forest.tracks.get(parentAt(track, time, false));
        } while (track != start && names.length() < 1000);
        return names.toString();
    }

    /** Edges that do not reach the time are followed too, to tell a lack of samples from a lack of edges. */
    private String describeBreak(Track frame, Track base, long time) {
        if (!search(time, true) && loop == null) {
            return "they are in two unconnected trees, under '" + root(frame, fromFrame, time) + "' and '"
                    + root(base, fromBase, time) + "'";
        }
        Track late = edges().stream()
                .filter(track -> parentAt(track, time, false) == Track.NO_PARENT)
                .findFirst()
                .orElseThrow();
        return "'" + late.name + "' in '" + forest.tracks.get(parentAt(late, time, true)).name + "' is known only "
                + (late.size() == 1 ? "at " : "from " + seconds(late.time(0)) + " to ")
                + seconds(late.time(late.size() - 1));
    }

    private String root(Track start, List<Track> edges, long time) {
        return edges.isEmpty() ? start.name : forest.tracks.get(parentAt(edges.get(edges.size() - 1), time, true)).name;
    }

    private static String seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
    }
}
