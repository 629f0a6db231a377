package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Times;
import java.util.Arrays;
import java.util.Locale;

/** Compares a trajectory's rates with what its poses do between samples. */
final class RateCheck {
    /** The part of all motion that rates may miss, as they do when samples are far apart. */
    private static final double TOLERATED = 0.25;

    /** With fewer steps, they may be a planner's waypoints, whose rates owe the poses nothing. */
    private static final int MANY_STEPS = 20;

    /** For the linear or the angular motion: sums of squares, of it and of what each reading of the rates misses. */
    private static final class Fit {
        double motion;
        double rates;
        double asGiven;
        double inOtherBasis;

        void add(double[] change, double[] given, double[] other, double seconds) {
            for (int k = 0; k < 3; k++) {
                motion += change[k] * change[k];
                rates += Math.pow(given[k] * seconds, 2);
                asGiven += Math.pow(change[k] - given[k] * seconds, 2);
                inOtherBasis += Math.pow(change[k] - other[k] * seconds, 2);
            }
        }

        void report(Source source, String columns, String otherBasis, int steps) {
            if (asGiven > 1e-12 && inOtherBasis < asGiven / 10 && asGiven > 1e-4 * motion) {
                source.warn(
                        0,
                        columns + " fit the poses only in the " + otherBasis
                                + " basis, but are read in the other; turn them into that");
            } else if (steps >= MANY_STEPS && rates > 0 && asGiven > Math.max(1e-6, TOLERATED * motion)) {
                source.warn(0, columns + " contradict the poses; check their unit, their sign and the times");
            }
        }
    }

    private RateCheck() {}

    /** Rates that the path does not follow can only show a turn that it misses. */
    static void run(Source source, long[] times, FramePool frames, boolean followed) {
        Fit linear = new Fit();
        Fit angular = new Fit();
        Frame start = new Frame();
        Frame end = new Frame();
        for (int k = 1; k < times.length; k++) {
            double seconds = (double) (times[k] - times[k - 1]) / 1e9;
            frames.get(k - 1, start);
            frames.get(k, end);
            double[] omega = mean(
                    start.getAngularVelocity(Basis.LOCAL, new double[3]),
                    end.getAngularVelocity(Basis.LOCAL, new double[3]));
            double turn = Math.sqrt(omega[0] * omega[0] + omega[1] * omega[1] + omega[2] * omega[2]) * seconds;
            if (turn > Math.PI) {
                source.warn(
                        0,
                        String.format(
                                Locale.ROOT,
                                "its rates show a turn of %.3g rad after the time %s, but a path between samples takes the short way, of under π; give more samples",
                                turn,
                                Times.format(times[k - 1])));
                return;
            }
            if (followed) {
                add(linear, angular, start, end, omega, seconds);
            }
        }
        linear.report(source, "vx vy vz", "body's", times.length - 1);
        angular.report(source, "wx wy wz", "parent's", times.length - 1);
    }

    private static void add(Fit linear, Fit angular, Frame start, Frame end, double[] omega, double seconds) {
        double[] from = start.getPosition(new double[3]);
        double[] shift = end.getPosition(new double[3]);
        Arrays.setAll(shift, k -> shift[k] - from[k]);
        double[] first = start.getVelocity(new double[3]);
        double[] last = end.getVelocity(new double[3]);
        linear.add(
                shift,
                mean(first, last),
                mean(start.directionToParent(first, new double[3]), end.directionToParent(last, new double[3])),
                seconds);

        double[] q = Arrays.copyOfRange(new Frame().set(end).relative(start).get(new double[7]), 3, 7);
        double[] turned = mean(
                start.directionToLocal(start.getAngularVelocity(Basis.LOCAL, first), new double[3]),
                end.directionToLocal(end.getAngularVelocity(Basis.LOCAL, last), new double[3]));
        angular.add(
                Parametrisation.QUATERNION_WXYZ.convert(q, Parametrisation.ROTATION_VECTOR, new double[3]),
                omega,
                turned,
                seconds);
    }

    private static double[] mean(double[] a, double[] b) {
        return new double[] {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2};
    }
}
