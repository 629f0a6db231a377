package io.github.kinelane.internal.history;

import io.github.kinelane.internal.generated.HistorySingles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All the frames of a history, by name. Whoever reads or changes it holds its lock. */
public final class Forest implements Serializable {
    /** So that the difference of two times cannot overflow. It is 146 years. */
    public static final long MAX_TIME = (1L << 62) - 1;

    private static final long serialVersionUID = 1;

    public final StampedLock lock = new StampedLock();
    public final ArrayList<Track> tracks = new ArrayList<>();
    private final HashMap<String, Track> byName = new HashMap<>();
    private final long window;
    private final double[] before = new double[Track.POSE];
    private final double[] later = new double[Track.POSE];
    private final double[] turn = new double[3];

    /** Counts the changes, so that a route can tell that it is out of date. */
    volatile long version;

    public Forest(long window) {
        this.window = Math.min(window, MAX_TIME);
    }

    public @Nullable Track find(String name) {
        return byName.get(name);
    }

    public Track require(String name) {
        Track track = byName.get(name);
        if (track == null) {
            throw new IllegalArgumentException("there is no frame '" + name + "'; "
                    + (tracks.isEmpty()
                            ? "there are none at all"
                            : "the frames are "
                                    + tracks.stream()
                                            .map(each -> each.name)
                                            .sorted()
                                            .limit(40)
                                            .collect(Collectors.joining(", "))
                                    + (tracks.size() > 40 ? " and " + (tracks.size() - 40) + " more" : "")));
        }
        return track;
    }

    private Track track(String name) {
        Track track = byName.get(name);
        if (track == null) {
            track = new Track(name, tracks.size());
            tracks.add(track);
            byName.put(name, track);
        }
        return track;
    }

    /** False if the sample takes the place of another that says something else. A static edge has one, at time 0. */
    public boolean put(String child, String parent, boolean fixed, long time, double[] pose) {
        int parentNumber = track(parent).number;
        Track track = track(child);
        boolean agrees = track.size() == 0 || track.isStatic() == fixed;
        if (track.isStatic() != fixed) {
            track.clear(fixed);
        }
        int earlier = track.lastAtOrBefore(time, track.size() - 1);
        agrees &= earlier < 0 || track.time(earlier) != time || track.holds(earlier, parentNumber, pose);
        int sample = track.put(time, parentNumber, pose);
        for (int start = Math.max(0, sample - 1); start <= sample && start + 1 < track.size(); start++) {
            track.pose(start, before);
            track.pose(start + 1, later);
            HistorySingles.turn(before, later, turn);
            track.setTurn(start, turn);
        }
        track.forgetBefore(track.time(track.size() - 1) - window);
        long next = version + 1;
        version = next;
        return agrees;
    }
}
