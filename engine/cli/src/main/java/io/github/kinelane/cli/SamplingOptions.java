package io.github.kinelane.cli;

import io.github.kinelane.Interpolation;
import io.github.kinelane.io.Sampling;
import picocli.CommandLine.Option;

/** How to read a trajectory between its samples. */
final class SamplingOptions extends TimeOptions {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "linear (with slerp; the default), screw, or hermite, which needs velocities.")
    Interpolation method = Interpolation.LINEAR;

    @Option(
            names = "--outside",
            paramLabel = "RULE",
            description = "For a time outside the trajectory or in a gap: error (the default), clamp or drop.")
    Sampling.Outside outside = Sampling.Outside.ERROR;

    @Override
    Sampling sampling(Job job) {
        return super.sampling(job).withMethod(method).withOutside(outside);
    }

    static void reportDropped(Job job, long count, String what) {
        if (count > 0) {
            job.console().say("kinelane: dropped " + count + " " + what + " that the trajectory does not cover");
        }
    }
}
