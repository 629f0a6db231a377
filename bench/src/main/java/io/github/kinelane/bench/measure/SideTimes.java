package io.github.kinelane.bench.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.Aggregator;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.util.ListStatistics;

/** What one side did in one fork. */
public final class SideTimes extends Result<SideTimes> {
    private static final long serialVersionUID = 1;

    /** Nanoseconds an item, in the order of the rounds. */
    private final double[] rounds;

    final double bytesAnItem;

    SideTimes(Side side, double[] rounds, double bytesAnItem) {
        super(ResultRole.SECONDARY, side.toString(), new ListStatistics(rounds), "ns/item", AggregationPolicy.AVG);
        this.rounds = rounds;
        this.bytesAnItem = bytesAnItem;
    }

    double median() {
        return Estimate.of(Arrays.stream(rounds)).median();
    }

    /** The median of the rounds' ratios. A slow spell of the machine meets both sides of a round, and so cancels. */
    double gainOn(SideTimes other) {
        return Estimate.of(IntStream.range(0, rounds.length).mapToDouble(round -> other.rounds[round] / rounds[round]))
                .median();
    }

    /** A fork has one thread and one iteration, so there is nothing to join. */
    @Override
    protected Aggregator<SideTimes> getThreadAggregator() {
        return results -> results.iterator().next();
    }

    @Override
    protected Aggregator<SideTimes> getIterationAggregator() {
        return getThreadAggregator();
    }
}
