package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks at streams of poses, joints or scans in the order of their logging, for what sorting them would hide. It keeps
 * only a few samples of each.
 */
public final class StreamCheck {
    /** A stream that stays with one source or parent for so few samples, and under a second, did not mean to change. */
    static final int BRIEF_SAMPLES = 3;

    private static final long BRIEF_NANOS = 1_000_000_000;
    private static final int MOST_BRIEF_PARENTS = 2;

    private enum Kind {
        POSES,
        JOINTS,
        SCANS
    }

    private final Source source;
    private final Recording.@Nullable Log log;
    private final Kind kind;
    private final Map<String, Track> tracks = new LinkedHashMap<>();
    private RateCheck.Reading rates = RateCheck.Reading.NONE;

    /** The samples of one frame, or of all joints. */
    private final class Track {
        final String name;
        final ClockJumps clock = new ClockJumps();
        final Leaps leaps;
        final RateCheck rateCheck = new RateCheck(rates);
        String parent;
        String formerParent = "";
        int briefParents;
        long samplesInParent;
        long parentSince;
        long line = -1;

        Track(String name, String parent, int width) {
            this.name = name;
            this.parent = parent;
            leaps = kind == Kind.POSES ? Leaps.ofPoses() : Leaps.ofJoints(width);
        }

        void changeParent(String next, long time) {
            briefParents += isBrief(samplesInParent, time - parentSince) ? 1 : 0;
            formerParent = parent;
            parent = next;
            parentSince = time;
            samplesInParent = 0;
            leaps.restart();
            rateCheck.restart();
        }
    }

    private StreamCheck(Source source, Recording.@Nullable Log log, Kind kind) {
        this.source = source;
        this.log = log;
        this.kind = kind;
    }

    /** Samples are the numbers of frames. The log is null for a table, here and below. */
    public static StreamCheck ofPoses(Source source, Recording.@Nullable Log log) {
        return new StreamCheck(source, log, Kind.POSES);
    }

    /** Samples are the joints' positions, with NaN for one that has had none yet. */
    public static StreamCheck ofJoints(Source source, Recording.@Nullable Log log) {
        return new StreamCheck(source, log, Kind.JOINTS);
    }

    /** Samples have no numbers. */
    public static StreamCheck ofScans(Source source, Recording.Log log) {
        return new StreamCheck(source, log, Kind.SCANS);
    }

    static boolean isBrief(long samples, long nanos) {
        return samples <= BRIEF_SAMPLES && Math.abs(nanos) < BRIEF_NANOS;
    }

    /** Has the rates of the samples to come compared with their poses. */
    public void checkRates(RateCheck.Reading reading) {
        rates = reading;
    }

    /** The names are "" where they are not known. Of several samples of one frame on one line, the first counts. */
    public void add(String frame, String parent, long time, double[] numbers, long line) {
        Track track = tracks.get(frame);
        if (track == null) {
            track = new Track(frame, parent, numbers.length);
            track.parentSince = time;
            tracks.put(frame, track);
        }
        if (line > 0 && line == track.line) {
            return;
        }
        if (!parent.equals(track.parent)) {
            track.changeParent(parent, time);
        }
        track.line = line;
        track.samplesInParent++;
        track.clock.add(time, line);
        track.leaps.add(time, numbers);
        track.rateCheck.add(time, numbers);
    }

    /** Warns of what it has found, once for each kind of fault. */
    public void finish() throws IOException {
        warnOfJumps(where(track -> track.clock.hasJumped()));
        List<Track> flipping = where(track -> track.briefParents > MOST_BRIEF_PARENTS);
        if (!flipping.isEmpty()) {
            Track first = flipping.get(0);
            source.warn(
                    0,
                    "the parent of " + names(flipping) + " changes again and again, as between "
                            + Source.quote(first.formerParent) + " and " + Source.quote(first.parent)
                            + "; two sources may be publishing it");
        }
        List<Track> leaping = where(track -> track.leaps.alternates() && !flipping.contains(track));
        if (!leaping.isEmpty()) {
            Leaps first = leaping.get(0).leaps;
            source.warn(
                    0,
                    (kind == Kind.JOINTS
                                    ? "the joints alternate between two states"
                                            + (first.reachesZeros() ? ", one of them all zeros," : "")
                                    : "the pose of " + names(leaping) + " alternates between two paths")
                            + " from " + Times.format(first.since()) + " on, as when two sources give the same "
                            + (kind == Kind.JOINTS ? "joints" : "frame"));
        }
        tracks.values().forEach(track -> track.rateCheck.report(source));
        tracks.clear();
    }

    private List<Track> where(Predicate<Track> isFaulty) {
        return tracks.values().stream().filter(isFaulty).toList();
    }

    private static String names(List<Track> some) {
        return some.get(0).name.isEmpty()
                ? "the frame"
                : Source.listed(some.stream().map(track -> track.name).toList());
    }

    private void warnOfJumps(List<Track> jumped) throws IOException {
        if (jumped.isEmpty()) {
            return;
        }
        ClockJumps first = jumped.stream()
                .map(track -> track.clock)
                .min(Comparator.comparingLong(ClockJumps::line))
                .orElseThrow();
        String whose = kind == Kind.JOINTS ? "the joints" : (kind == Kind.SCANS ? "the scans in " : "") + names(jumped);
        source.warn(
                first.line(),
                "the stamps of " + whose + " jump back by " + Times.format(first.size())
                        + " s, as after a simulation's reset, so two runs share their times; "
                        + (log == null ? "split the table at this line" : adviceOnRuns(log, first)));
    }

    private String adviceOnRuns(Recording.Log log, ClockJumps jump) throws IOException {
        long before = log.logTime(jump.lineBefore());
        long after = log.logTime(jump.line());
        long middle = before + (after - before) / 2;
        return after - before < 2
                ? "the log's own times do not tell them apart"
                : source.caller()
                        .either(
                                "take the first with --end " + Times.format(middle) + ", or the next with --start "
                                        + Times.format(middle),
                                "take either with ReadOptions.withLogTimes, up to or from " + middle + " ns");
    }
}
