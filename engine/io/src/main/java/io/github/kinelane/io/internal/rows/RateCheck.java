package io.github.kinelane.io.internal.rows;

import io.github.kinelane.Order;
import io.github.kinelane.io.internal.file.Source;
import java.util.Locale;

/** Compares a stream's rates with what its poses do between samples. */
public final class RateCheck {
    /** The part of all motion that rates may miss, as they do when samples are far apart. */
    private static final double TOLERATED = 0.25;

    /** With fewer steps, they may be a planner's waypoints, whose rates owe the poses nothing. */
    private static final int MANY_STEPS = 20;

    /** Steps this short are a log's, of which a few are enough. */
    private static final double SHORT_SECONDS = 0.25;

    private static final int FEW_STEPS = 4;

    /** What a job does with the rates. */
    public enum Use {
        NONE,
        /** The path between samples ignores them, so they can only show a turn that it misses. */
        BESIDE_PATH,
        /** The path between samples follows them. */
        IN_PATH,
        /** They go into each row's result. The rows need not be a path, so only steady motion counts. */
        IN_ROWS
    }

    /**
     * How the rates were read.
     *
     * @param local whether the file's linear velocity was taken to be in the body's basis
     * @param advice how to have it read in the other basis
     */
    public record Reading(Use use, boolean local, String advice) {
        static final Reading NONE = new Reading(Use.NONE, false, "");
    }

    /** For the linear or the angular motion: sums of squares, of it and of what each reading of the rates misses. */
    private final class Fit {
        final double[] change = new double[3];
        final double[] given = new double[3];
        final double[] other = new double[3];
        private final double[] lastPace = new double[3];
        private int steadySteps;
        private int steps;
        private double duration;
        private double motion;
        private double rates;
        private double asGiven;
        private double inOtherBasis;

        void add(double seconds) {
            double pace = 0;
            double jolt = 0;
            for (int k = 0; k < 3; k++) {
                pace += square(change[k] / seconds);
                jolt += square(change[k] / seconds - lastPace[k]);
                lastPace[k] = change[k] / seconds;
            }
            steadySteps = jolt <= pace / 10 ? steadySteps + 1 : 0;
            if (reading.use == Use.IN_ROWS && steadySteps < 2) {
                return;
            }
            steps++;
            duration += seconds;
            for (int k = 0; k < 3; k++) {
                motion += square(change[k]);
                rates += square(given[k] * seconds);
                asGiven += square(change[k] - given[k] * seconds);
                inOtherBasis += square(change[k] - other[k] * seconds);
            }
        }

        void report(Source source, String columns, String otherBasis, String advice) {
            boolean enough = steps >= MANY_STEPS || (steps >= FEW_STEPS && duration <= SHORT_SECONDS * steps);
            if (asGiven > 1e-12
                    && inOtherBasis < asGiven / 10
                    && asGiven > 1e-4 * motion
                    && (enough || reading.use == Use.IN_PATH)) {
                source.warnOnce(
                        columns,
                        0,
                        columns + " fit the poses only in the " + otherBasis + " basis, but are read in the other; "
                                + advice);
            } else if (enough && asGiven > Math.max(1e-6, TOLERATED * motion)) {
                source.warnOnce(
                        columns,
                        0,
                        columns
                                + (rates == 0
                                        ? " are all zero while the poses move, as when the twist is never filled in"
                                        : " contradict the poses; check their unit, their sign and the times"));
            }
        }
    }

    private final Reading reading;
    private final Fit linear = new Fit();
    private final Fit angular = new Fit();
    private final double[] last = new double[Order.VELOCITY.frameWidth()];
    private final double[] turned = new double[3];
    private boolean started;
    private long lastTime;
    private double missedTurn;
    private long missedAfter;

    RateCheck(Reading reading) {
        this.reading = reading;
    }

    private static double square(double value) {
        return value * value;
    }

    void restart() {
        started = false;
    }

    void add(long time, double[] frame) {
        if (reading.use == Use.NONE || frame.length < last.length) {
            return;
        }
        if (started && time > lastTime) {
            step(frame, (double) (time - lastTime) / 1e9);
        }
        System.arraycopy(frame, 0, last, 0, last.length);
        lastTime = time;
        started = true;
    }

    private void step(double[] next, double seconds) {
        for (int k = 0; k < 3; k++) {
            linear.change[k] = next[k] - last[k];
            linear.given[k] = (next[7 + k] + last[7 + k]) / 2;
            angular.given[k] = (next[10 + k] + last[10 + k]) / 2;
        }
        double turn =
                seconds * Math.sqrt(square(angular.given[0]) + square(angular.given[1]) + square(angular.given[2]));
        if (turn > Math.PI && reading.use != Use.IN_ROWS && missedTurn == 0) {
            missedTurn = turn;
            missedAfter = lastTime;
        }
        if (turn <= Math.PI && reading.use != Use.BESIDE_PATH) {
            meanTurned(next, 7, reading.local ? -1 : 1, linear.other);
            meanTurned(next, 10, -1, angular.other);
            turnTo(next, angular.change);
            linear.add(seconds);
            angular.add(seconds);
        }
    }

    /** The mean of both samples' vectors at a place, each turned to the parent's basis, or with −1 from it. */
    private void meanTurned(double[] next, int at, int way, double[] out) {
        rotate(last, at, way, out);
        rotate(next, at, way, turned);
        for (int k = 0; k < 3; k++) {
            out[k] = (out[k] + turned[k]) / 2;
        }
    }

    private static void rotate(double[] frame, int at, int way, double[] out) {
        double w = way * frame[3];
        double along = frame[4] * frame[at] + frame[5] * frame[at + 1] + frame[6] * frame[at + 2];
        for (int k = 0; k < 3; k++) {
            int next = (k + 1) % 3;
            int after = (k + 2) % 3;
            double across = frame[4 + next] * frame[at + after] - frame[4 + after] * frame[at + next];
            out[k] = (2 * w * w - 1) * frame[at + k] + 2 * (along * frame[4 + k] + w * across);
        }
    }

    /** The rotation vector from the last sample to the next, in the body's basis. */
    private void turnTo(double[] frame, double[] out) {
        double cosine = last[3] * frame[3] + last[4] * frame[4] + last[5] * frame[5] + last[6] * frame[6];
        for (int k = 0; k < 3; k++) {
            int next = 4 + (k + 1) % 3;
            int after = 4 + (k + 2) % 3;
            out[k] = last[3] * frame[4 + k]
                    - frame[3] * last[4 + k]
                    - last[next] * frame[after]
                    + last[after] * frame[next];
        }
        double sine = Math.sqrt(square(out[0]) + square(out[1]) + square(out[2]));
        double scale = sine == 0 ? 0 : 2 * Math.atan(sine / cosine) / sine;
        for (int k = 0; k < 3; k++) {
            out[k] *= scale;
        }
    }

    void report(Source source) {
        if (missedTurn > 0) {
            source.warn(
                    0,
                    String.format(
                            Locale.ROOT,
                            "its rates show a turn of %.3g rad after the time %s, but a path between samples takes the short way, of under π; give more samples",
                            missedTurn,
                            Times.format(missedAfter)));
            return;
        }
        linear.report(
                source,
                reading.local ? "local_vx local_vy local_vz" : "vx vy vz",
                reading.local ? "parent's" : "body's",
                reading.advice);
        angular.report(source, "wx wy wz", "parent's", "turn them into that");
    }
}
