package io.github.kinelane.internal.history;

import io.github.kinelane.internal.generated.HistorySingles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/** One frame's edge to its parent: static, or samples in the order of their times, or none for a root. */
public final class Track implements Serializable {
    public static final int NO_PARENT = -1;

    /** A segment's numbers are those that its kernel takes. */
    static final int SEGMENT_WIDTH = 17;

    static final int TURN_SQUARED = 14;
    static final int START = 16;

    static final int POSE = 7;
    private static final long serialVersionUID = 1;

    /** A sample is a pose and the turn to the next. */
    private static final int WIDTH = POSE + 3;

    /** How many samples either way are searched for a change of parent. */
    private static final int SEARCHED = 256;

    public final String name;
    final int number;
    private long[] times = new long[1];
    private int[] parents = new int[1];
    private double[] samples = new double[WIDTH];
    private int first;
    private int end;
    private boolean fixed;
    private boolean reparented;

    /** The forest's elapsed time at the latest sample. */
    long lastHeard;

    Track(String name, int number) {
        this.name = name;
        this.number = number;
    }

    public boolean isStatic() {
        return fixed;
    }

    public int size() {
        return end - first;
    }

    /** Of a sample, counted from the oldest that is kept. */
    public long time(int sample) {
        return times[first + sample];
    }

    public int parent(int sample) {
        return parents[first + sample];
    }

    void pose(int sample, double[] out) {
        System.arraycopy(samples, (first + sample) * WIDTH, out, 0, POSE);
    }

    void clear(boolean nowStatic) {
        first = 0;
        end = 0;
        reparented = false;
        fixed = nowStatic;
    }

    /** Empties it, and gives its memory back. */
    void release() {
        clear(false);
        times = new long[1];
        parents = new int[1];
        samples = new double[WIDTH];
    }

    long lastTime() {
        return time(size() - 1);
    }

    void dropLast() {
        end--;
    }

    void markParents(BitSet numbers) {
        for (int sample = 0; sample < (reparented ? size() : Math.min(1, size())); sample++) {
            numbers.set(parent(sample));
        }
    }

    /** Returns the sample's place. One that has the same time makes way. */
    int put(long time, int parent, double[] pose) {
        int sample = lastAtOrBefore(time, size() - 1);
        if (sample < 0 || time(sample) != time) {
            makeRoom(++sample);
        }
        times[first + sample] = time;
        parents[first + sample] = parent;
        System.arraycopy(pose, 0, samples, (first + sample) * WIDTH, POSE);
        reparented |= parent != parent(0) || parent != parent(size() - 1);
        return sample;
    }

    boolean holds(int sample, int parent, double[] pose) {
        int at = (first + sample) * WIDTH;
        return parent(sample) == parent && Arrays.equals(samples, at, at + POSE, pose, 0, POSE);
    }

    void setTurn(int sample, double[] turn) {
        System.arraycopy(turn, 0, samples, (first + sample) * WIDTH + POSE, 3);
    }

    /** Drops the samples that no time from this one on needs. */
    void forgetBefore(long time) {
        while (size() > 1 && time(1) <= time) {
            first++;
        }
    }

    /** The shorter side moves, so that samples in falling order cost no more than in rising. */
    private void makeRoom(int sample) {
        boolean atFront = sample < size() / 2;
        if (atFront ? first == 0 : end == times.length) {
            spread(atFront);
        }
        if (atFront) {
            move(first, first - 1, sample);
            first--;
        } else {
            move(first + sample, first + sample + 1, size() - sample);
            end++;
        }
    }

    /** Leaves room behind the samples, and if asked before them too. */
    private void spread(boolean atFront) {
        int count = size();
        if (times.length - count <= count / 2 + 1) {
            int capacity = Math.addExact(times.length, count / 2 + 2);
            samples = Arrays.copyOf(samples, Math.multiplyExact(capacity, WIDTH));
            times = Arrays.copyOf(times, capacity);
            parents = Arrays.copyOf(parents, capacity);
        }
        int start = atFront ? (times.length - count) / 2 : 0;
        move(first, start, count);
        first = start;
        end = start + count;
    }

    private void move(int from, int to, int count) {
        System.arraycopy(times, from, times, to, count);
        System.arraycopy(parents, from, parents, to, count);
        System.arraycopy(samples, from * WIDTH, samples, to * WIDTH, count * WIDTH);
    }

    /** The last sample that is not after the time, or −1. It is found soonest at the guess, or just after. */
    int lastAtOrBefore(long time, int guess) {
        for (int sample = Math.max(guess, 0);
                sample <= guess + 1 && sample < size() && time(sample) <= time;
                sample++) {
            if (sample == size() - 1 || time < time(sample + 1)) {
                return sample;
            }
        }
        int found = Arrays.binarySearch(times, first, end, time);
        return (found >= 0 ? found : -found - 2) - first;
    }

    /** The last time of a sample's segment. */
    long segmentEnd(int sample) {
        return sample == size() - 1 ? time(sample) : time(sample + 1) - 1;
    }

    /** A sample up to which, in the direction 1 or −1, the parent stays that of the one given. */
    int sameParentUntil(int sample, int direction) {
        int limit = direction > 0 ? size() - 1 : 0;
        int reached = reparented ? sample : limit;
        while (reached != limit
                && Math.abs(reached - sample) < SEARCHED
                && parent(reached + direction) == parent(sample)) {
            reached += direction;
        }
        return reached;
    }

    /** A frame rests until its parent changes. The last sample has the rates of the way that leads to it. */
    void segment(int sample, long origin, double[] out) {
        int way = first + Math.min(sample, size() - 2);
        pose(sample, out);
        if (way < first || parents[way] != parents[way + 1]) {
            Arrays.fill(out, POSE, SEGMENT_WIDTH, 0);
            return;
        }
        for (int k = 0; k < 3; k++) {
            out[POSE + k] = samples[(way + 1) * WIDTH + k] - samples[way * WIDTH + k];
            out[POSE + 3 + k] = samples[way * WIDTH + POSE + k];
        }
        HistorySingles.sweep(out, out);
        out[TURN_SQUARED + 1] = 1 / (double) (times[way + 1] - times[way]);
        out[START] = (double) (time(sample) - origin);
    }
}
