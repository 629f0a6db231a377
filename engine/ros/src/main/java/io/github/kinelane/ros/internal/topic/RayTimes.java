package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Scans;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.ros.internal.message.Message;

/** The time between a laser scan's rays, held against the time of the whole scan. */
final class RayTimes {
    private RayTimes() {}

    /** In seconds. A unit that the user gives settles every doubt. */
    static double increment(Message scan, Messages messages) {
        double increment = scan.number("time_increment");
        double period = scan.number("scan_time");
        int rays = scan.count("ranges");
        InputChoices choices = messages.source.inputChoices();
        if (!choices.timeUnit.isEmpty()) {
            choices.ledger.use(InputChoices.Option.TIME_UNIT);
            increment /= Math.pow(10, Times.exponent("s") - Times.exponent(choices.timeUnit));
        }
        double total = Math.abs(increment) * rays;
        if (!(total * 1e9 <= PointClock.LONGEST)) {
            double aim = period > 0 ? 2 * period : 1;
            throw new IllegalArgumentException("time_increment is " + (float) scan.number("time_increment")
                    + ", so a scan would last " + (float) total + " s"
                    + (Double.isFinite(total) && choices.timeUnit.isEmpty()
                            ? choices.caller.onCommandLine("; give its unit, as with --time-unit "
                                    + (total < aim * 1e3 ? "ms" : total < aim * 1e6 ? "us" : "ns"))
                            : ""));
        }
        if (increment == 0 && period == 0) {
            // A simulator takes all rays at once, and says so.
            messages.source.use(Scans.POINT_TIMES);
        }
        boolean wholeTurn = Math.abs(scan.number("angle_increment")) * rays > 1.9 * Math.PI;
        if (choices.timeUnit.isEmpty()
                && wholeTurn
                && total > 0
                && total < period / 3
                && period * 1e9 <= PointClock.LONGEST) {
            messages.warnOnce(
                    "increment",
                    "over a whole turn, time_increment on " + Source.quote(messages.topic()) + " adds up to "
                            + (float) total + " s, but scan_time is " + (float) period
                            + " s, so the rays are spread over that"
                            + choices.caller.onCommandLine("; to take time_increment as it is, use --time-unit s"));
            return Math.copySign(period / rays, increment);
        }
        return increment;
    }
}
