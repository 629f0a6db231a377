package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Draws;

/**
 * Random numbers in a formula. Each is a function of the seed, the item, the order of the calls here, and the steps of
 * any loops around the call. So a run can be replayed, also for one item alone, or by another formula that makes the
 * same calls. Set another seed to get other numbers.
 */
public final class Noise {
    private final Recording recording;
    private final Draws draws;

    Noise(Recording recording, Draws draws) {
        this.recording = recording;
        this.draws = draws;
    }

    /** The next number between 0 and 1, which is never either. It has 32 random bits, or 23 in floats. */
    public Scalar uniform() {
        return new Scalar(draws.uniform(recording.loop()));
    }

    /** The next normal number, with mean 0 and standard deviation 1. Its size is at most 6.8, or 5.8 in floats. */
    public Scalar normal() {
        return new Scalar(draws.normal(recording.loop()));
    }

    /** The next three normal numbers. */
    public Vec3 normalVector() {
        return Vec3.of(normal(), normal(), normal());
    }
}
