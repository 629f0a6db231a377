package io.github.kinelane.io.internal.rows;

import io.github.kinelane.Order;

/**
 * Finds a stream that leaps away and back by the same step again and again, as it does when two sources take turns.
 * Noise steps every way, and a localiser's correction does not come back.
 */
final class Leaps {
    /** In metres or radians. */
    private static final double LEAST = 0.02;

    /** The share of a leap by which its return may miss it, and that a step between the two may have. */
    private static final double SLACK = 0.4;

    private static final int FEWEST_IN_A_ROW = 6;

    /** About so many samples make the mean step. */
    private static final int MEMORY = 8;

    private final boolean ofPoses;
    private final double[] last;
    private final double[] step;
    private final double[] lastStep;
    private final double[] meanStep;
    private final double[] leap;
    private boolean started;
    private long samples;

    // The latest leap, and those in a row before it.
    private double leapSquared;
    private long leapSample;
    private long leapTime;
    private boolean wasBrief;
    private int inARow;
    private int toZeros;
    private long rowStart;

    // The longest row.
    private int longest;
    private long longestStart;
    private boolean longestReachesZeros;

    private Leaps(boolean ofPoses, int width) {
        this.ofPoses = ofPoses;
        last = new double[width];
        step = new double[width];
        lastStep = new double[width];
        meanStep = new double[width];
        leap = new double[width];
    }

    static Leaps ofPoses() {
        return new Leaps(true, Order.POSE.frameWidth());
    }

    static Leaps ofJoints(int count) {
        return new Leaps(false, count);
    }

    /** The next sample cannot be compared with the last. */
    void restart() {
        started = false;
        inARow = 0;
    }

    void add(long time, double[] numbers) {
        samples++;
        takeStep(numbers);
        if (!started) {
            started = true;
            return;
        }
        // Going on at up to twice the usual pace is no leap, since stamps jitter and messages are lost.
        double onward = Math.max(0, Math.min(2, dot(step, meanStep) / (dot(meanStep, meanStep) + Double.MIN_NORMAL)));
        double miss = 0;
        for (int k = 0; k < step.length; k++) {
            double whole = step[k];
            step[k] -= onward * meanStep[k];
            // A leap and its return cancel in the mean of two steps.
            meanStep[k] += ((whole + lastStep[k]) / 2 - meanStep[k]) / MEMORY;
            lastStep[k] = whole;
            miss += (step[k] + leap[k]) * (step[k] + leap[k]);
        }
        double squared = dot(step, step);
        if (squared >= LEAST * LEAST && (inARow == 0 || squared > SLACK * SLACK * leapSquared || !canReturn(time))) {
            addLeap(time, squared, miss < SLACK * SLACK * Math.max(squared, leapSquared));
        }
    }

    /** Of any two stays in a row, one must be brief. */
    private boolean canReturn(long time) {
        return wasBrief || StreamCheck.isBrief(samples - leapSample, time - leapTime);
    }

    private void addLeap(long time, double squared, boolean returns) {
        if (inARow == 0 || !returns || !canReturn(time)) {
            inARow = 0;
            toZeros = 0;
            rowStart = time;
        }
        wasBrief = inARow == 0 || StreamCheck.isBrief(samples - leapSample, time - leapTime);
        inARow++;
        toZeros += dot(last, last) == 0 ? 1 : 0;
        System.arraycopy(step, 0, leap, 0, step.length);
        leapSquared = squared;
        leapSample = samples;
        leapTime = time;
        if (inARow > longest) {
            longest = inARow;
            longestStart = rowStart;
            longestReachesZeros = toZeros >= inARow / 2;
        }
    }

    private void takeStep(double[] numbers) {
        // Twice a quaternion changes by about the angle turned, if it keeps its sign.
        double turn =
                ofPoses && numbers[3] * last[3] + numbers[4] * last[4] + numbers[5] * last[5] + numbers[6] * last[6] < 0
                        ? -2
                        : 2;
        for (int k = 0; k < last.length; k++) {
            double value = ofPoses && k >= 3 ? turn * numbers[k] : numbers[k];
            double change = Double.isNaN(value - last[k]) ? 0 : value - last[k];
            // A joint that rests at ±π may be given as either.
            step[k] = ofPoses ? change : change - 2 * Math.PI * Math.rint(change / (2 * Math.PI));
            last[k] = value;
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** A longer stream gives noise more chances, so it needs a longer row. */
    boolean alternates() {
        return longest >= Math.max(FEWEST_IN_A_ROW, Long.SIZE - Long.numberOfLeadingZeros(samples));
    }

    long since() {
        return longestStart;
    }

    boolean reachesZeros() {
        return longestReachesZeros;
    }
}
