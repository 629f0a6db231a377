package io.github.kinelane.compiler.generator;

import java.util.List;

/**
 * One thing that a kernel does for a tile of items. Stages hand values on in scratch lanes. The numbers that differ
 * from step to step but not from item to item have places after the formula's uniforms.
 */
public sealed interface Stage {
    /** Runs a pass. */
    record Run(int pass) implements Stage {}

    /**
     * Runs a pass that gathers by an operand's indices. Its vector code pays only while they come in runs or repeats.
     */
    record Gather(int pass, int operand, boolean inRows) implements Stage {}

    /**
     * Runs the pass that fills four lanes with random numbers. {@code seed} is the first of two places, and
     * {@code steps} has the place of each loop's step, outermost first.
     */
    record Draw(int pass, int seed, int block, int[] steps, int[] counts, Lane[] lanes) implements Stage {}

    /**
     * Runs a body, and between any two steps the stages that advance its states. The step has the place given, and the
     * number of steps left has the next.
     */
    record Repeat(int count, int step, List<Stage> body, List<Stage> between) implements Stage {}

    /** Copies a lane. */
    record Copy(Lane from, Lane to) implements Stage {}

    /** Copies the lane that a table has for the step. */
    record Fetch(int step, Lane[] table, Lane to) implements Stage {}

    /** Copies a lane to the one that a history has for the step. */
    record Keep(int step, Lane from, Lane[] history) implements Stage {}

    /** Sets a place to the step's number from another place or, where that is −1, to its constant. */
    record Share(int step, int[] places, double[] constants, int to) implements Stage {}
}
