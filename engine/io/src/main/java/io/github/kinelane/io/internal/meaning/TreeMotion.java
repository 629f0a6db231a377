package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.FrameLookup;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One frame of a tree as another sees it. A fault is an {@link IllegalArgumentException}. */
public final class TreeMotion implements Motion {
    private final FrameHistory tree;
    private final String frame;
    private final String base;
    private final Sampling sampling;
    private final FrameLookup lookup;

    /** The samples of the way's most frequent edge. */
    private long[] busiest = {};

    private final List<Gaps> gaps = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private volatile @Nullable String bridged;

    /** An edge's long steps, from their starts to their ends. */
    private record Gaps(String child, long usualStep, NavigableMap<Long, Long> steps) {}

    /** The times of an edge's first and last sample, and its mean step. */
    private record Span(long first, long last, long step) {
        boolean isJustOutside(long time) {
            long beyond = Math.max(first - time, time - last);
            return beyond > 0 && beyond / 2 <= step;
        }
    }

    public TreeMotion(FrameHistory given, String frameName, String baseName, Sampling sampling) {
        this.sampling = sampling;
        frame = named(given, frameName);
        base = named(given, baseName);
        tree = frame.equals(base) && !given.has(base) ? alone(base) : given;
        lookup = tree.lookup(frame, base);
        for (String child : lookup.edges()) {
            long[] times = tree.times(child);
            busiest = times.length > busiest.length ? times : busiest;
            if (times.length > 1) {
                long last = times[times.length - 1];
                spans.add(new Span(times[0], last, (last - times[0]) / (times.length - 1)));
            }
            Gaps found = new Gaps(child, SampledPath.usualStep(times), new TreeMap<>());
            long longest = limitsGaps() ? sampling.maxGapNanos() : SampledPath.longStep(found.usualStep);
            IntStream.range(1, times.length)
                    .filter(k -> times[k] - times[k - 1] > longest)
                    .forEach(k -> found.steps.put(times[k - 1], times[k]));
            if (!found.steps.isEmpty()) {
                gaps.add(found);
            }
        }
    }

    /** A user may write the leading slash that the tree's names have lost. */
    private static String named(FrameHistory tree, String name) {
        return tree.has(name) ? name : name.replaceFirst("^/", "");
    }

    /** A frame is at rest in itself, even if no edge leads to it. */
    private static FrameHistory alone(String frame) {
        FrameHistory tree = new FrameHistory();
        tree.setStatic(frame + "'", frame, new Frame());
        return tree;
    }

    /** The frame at the top of the tree that holds one. */
    public static String rootAbove(FrameHistory tree, String frame) {
        Map<String, String> parents = new HashMap<>();
        tree.edges().forEach(edge -> parents.putIfAbsent(edge.child(), edge.parent()));
        String root = named(tree, frame);
        tree.lookup(root, root);
        while (parents.containsKey(root)) {
            root = parents.remove(root);
        }
        return root;
    }

    /** Whether every edge on the way holds at all times. */
    public boolean isStatic() {
        return busiest.length == 0;
    }

    private boolean limitsGaps() {
        return sampling.maxGapNanos() < Long.MAX_VALUE;
    }

    /** The times of the most frequent edge that the others cover too, or the one time 0 if all are static. */
    public long[] ownTimes() {
        long[] covered =
                Arrays.stream(busiest).filter(time -> covers(lookup, time)).toArray();
        if (covered.length == 0) {
            long any = busiest.length > 0 ? busiest[0] : start();
            check(any, any);
            return new long[] {any};
        }
        return covered;
    }

    /** Warns of the most frequent edge's times that are not covered, unless another edge just starts or ends there. */
    public void reportUncovered(Source source) {
        long[] lost = Arrays.stream(busiest)
                .filter(time -> !covers(lookup, time) && !isAtAnEnd(time))
                .toArray();
        if (lost.length > 0) {
            try {
                check(lost[0], lost[0]);
            } catch (IllegalArgumentException why) {
                source.warn(
                        0,
                        Arrays.stream(busiest)
                                        .filter(time -> !covers(lookup, time))
                                        .count() + " of the " + busiest.length + " times are left out; "
                                + why.getMessage());
            }
        }
    }

    private boolean isAtAnEnd(long time) {
        return spans.stream().anyMatch(span -> span.isJustOutside(time));
    }

    private boolean covers(FrameLookup own, long time) {
        return own.covers(time) && (gaps.isEmpty() || gapIn(time, time) == null);
    }

    /** What to say of a gap that is not to be bridged. Any other is noted for the report. */
    private @Nullable String gapIn(long first, long last) {
        for (Gaps edge : gaps) {
            Map.Entry<Long, Long> gap = edge.steps.lowerEntry(last);
            if (gap != null && gap.getValue() > first && (limitsGaps() || bridged == null)) {
                String words = "in a gap of " + Times.format(gap.getValue() - gap.getKey()) + " s that "
                        + Source.quote(edge.child) + " has after " + Times.format(gap.getKey());
                if (limitsGaps()) {
                    return words;
                }
                bridged = words + ", among samples " + Times.format(edge.usualStep) + " s apart";
            }
        }
        return null;
    }

    @Override
    public void check(long first, long last) {
        check(lookup, first, last);
    }

    private void check(FrameLookup own, long first, long last) {
        if (!own.covers(first, last)) {
            own.check(first);
            own.check(last);
            throw new IllegalArgumentException(Source.quote(frame) + " is cut off from " + Source.quote(base)
                    + " for a while after " + Times.format(first));
        }
        String gap = gapIn(first, last);
        if (gap != null) {
            throw new IllegalArgumentException("the time " + Times.format(last) + " is " + gap);
        }
    }

    @Override
    public Sampler sampler(Kinelane engine, int size) {
        FrameLookup own = tree.lookup(frame, base);
        long[] kept = new long[mayDrop() ? size : 0];
        return new Sampler() {
            @Override
            public boolean accepts(long nanos) {
                boolean covered = covers(own, nanos);
                if (!covered && !mayDrop()) {
                    check(own, nanos, nanos);
                }
                return covered;
            }

            @Override
            public int sample(long[] nanos, int count, FramePool out) {
                int accepted = mayDrop() ? 0 : count;
                for (int k = 0; mayDrop() && k < count; k++) {
                    kept[accepted] = nanos[k];
                    accepted += accepts(nanos[k]) ? 1 : 0;
                }
                own.sample(engine, mayDrop() ? kept : nanos, out, 0, accepted);
                return accepted;
            }

            @Override
            public long clamped() {
                return 0;
            }
        };
    }

    /** If the way is never whole, this is the time at which to say why. */
    @Override
    public long start() {
        return busiest.length > 0
                ? Arrays.stream(busiest).filter(lookup::covers).findFirst().orElse(busiest[0])
                : lookup.covers(0)
                        ? 0
                        : tree.edges().stream()
                                .filter(edge -> !edge.isStatic())
                                .mapToLong(FrameHistory.Edge::first)
                                .min()
                                .orElse(0);
    }

    @Override
    public boolean mayDrop() {
        return sampling.outside() == Sampling.Outside.DROP;
    }

    @Override
    public void report(Source source, Sampler sampler) {
        String gap = bridged;
        if (gap != null) {
            source.warnOnce(
                    gap,
                    0,
                    "some of its times are " + gap + ", where the path is a guess"
                            + source.caller().onCommandLine("; --max-gap says which gaps to bridge"));
        }
    }
}
