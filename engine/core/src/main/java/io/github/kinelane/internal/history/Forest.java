package io.github.kinelane.internal.history;

import io.github.kinelane.internal.generated.HistorySingles;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All the frames of a history, by name. Whoever reads or changes it holds its lock. */
public final class Forest implements Serializable {
    /** So that the difference of two times cannot overflow. It is 146 years. */
    public static final long MAX_TIME = (1L << 62) - 1;

    private static final long serialVersionUID = 1;

    private static final long LEAST_PATIENCE = 1_000_000_000;

    public final TicketLock lock = new TicketLock();

    /** By number. A frame that has gone leaves an empty track, until another takes its number. */
    public final ArrayList<Track> tracks = new ArrayList<>();

    private final HashMap<String, Track> byName = new HashMap<>();
    private final ArrayDeque<Integer> freeNumbers = new ArrayDeque<>();
    private final long window;

    /** A step in time that is longer than this is a leap, and an edge that is silent for longer has ended. */
    private final long patience;

    /** The latest time among the samples since the last leap. */
    private long now;

    /** How far those times have gone on, not counting leaps, so that a stray stamp ends no edge. */
    private long elapsed;

    private long lastSweep;

    private final double[] before = new double[Track.POSE];
    private final double[] later = new double[Track.POSE];
    private final double[] turn = new double[3];

    /** Counts the changes, so that a route can tell that it is out of date. */
    volatile long version;

    public Forest(long window) {
        this.window = Math.min(window, MAX_TIME);
        patience = window >= MAX_TIME ? Long.MAX_VALUE : Math.max(window, LEAST_PATIENCE);
    }

    public @Nullable Track find(String name) {
        return byName.get(name);
    }

    public Track require(String name) {
        Track track = byName.get(name);
        if (track == null) {
            throw new IllegalArgumentException("there is no frame '" + name + "'; "
                    + (byName.isEmpty()
                            ? "there are none at all"
                            : "the frames are "
                                    + byName.keySet().stream()
                                            .sorted()
                                            .limit(40)
                                            .collect(Collectors.joining(", "))
                                    + (byName.size() > 40 ? " and " + (byName.size() - 40) + " more" : "")));
        }
        return track;
    }

    private Track track(String name) {
        Track track = byName.get(name);
        if (track == null) {
            track = new Track(name, freeNumbers.isEmpty() ? tracks.size() : freeNumbers.pop());
            if (track.number == tracks.size()) {
                tracks.add(track);
            }
            tracks.set(track.number, track);
            byName.put(name, track);
        }
        return track;
    }

    /**
     * False if the sample is not kept, or takes the place of one that says something else. A static edge has one, at
     * time 0.
     */
    public boolean put(String child, String parent, boolean fixed, long time, double[] pose) {
        int parentNumber = track(parent).number;
        Track track = track(child);
        boolean agrees = track.size() == 0 || track.isStatic() == fixed;
        if (track.isStatic() != fixed) {
            track.clear(fixed);
        }
        if (!fixed) {
            advance(time);
            track.lastHeard = elapsed;
        }
        if (endsInLeap(track) && track.lastTime() - time > patience) {
            track.dropLast();
            agrees = false;
        }
        if (track.size() > 0 && time < track.time(0) && track.time(0) <= windowStart(track)) {
            changed();
            return false;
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
        track.forgetBefore(windowStart(track));
        if (elapsed - lastSweep > patience) {
            removeEnded();
        }
        changed();
        return agrees;
    }

    private void changed() {
        long next = version + 1;
        version = next;
    }

    /** Whether the last sample is alone, or far ahead of the rest. Only the next can tell if its stamp is a stray. */
    private boolean endsInLeap(Track track) {
        return track.size() == 1 || (track.size() > 1 && track.lastTime() - track.time(track.size() - 2) > patience);
    }

    private long windowStart(Track track) {
        return track.time(track.size() - (track.size() > 1 && endsInLeap(track) ? 2 : 1)) - window;
    }

    private void advance(long time) {
        boolean leaps = Math.abs(time - now) > patience;
        elapsed += leaps ? 0 : Math.max(0, time - now);
        now = leaps ? time : Math.max(now, time);
    }

    private void removeEnded() {
        lastSweep = elapsed;
        boolean any = false;
        for (int number = 0; number < tracks.size(); number++) {
            Track track = tracks.get(number);
            if (track.size() > 0
                    && !track.isStatic()
                    && elapsed - track.lastHeard > patience
                    && now - track.lastTime() > patience) {
                track.release();
                any = true;
            }
        }
        if (any) {
            forgetLoneFrames();
        }
    }

    public boolean remove(String child) {
        Track track = byName.get(child);
        if (track == null || track.size() == 0) {
            return false;
        }
        track.release();
        forgetLoneFrames();
        return true;
    }

    public void clear(boolean staticToo) {
        tracks.stream().filter(track -> staticToo || !track.isStatic()).forEach(Track::release);
        forgetLoneFrames();
    }

    /** Frees the names and numbers of frames that are neither a child nor a parent. */
    private void forgetLoneFrames() {
        BitSet parents = new BitSet(tracks.size());
        tracks.forEach(track -> track.markParents(parents));
        for (Track track : tracks) {
            if (track.size() == 0 && !parents.get(track.number) && byName.remove(track.name, track)) {
                freeNumbers.push(track.number);
            }
        }
        changed();
    }
}
