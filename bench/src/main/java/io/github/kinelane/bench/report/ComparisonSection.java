package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Comparison;
import io.github.kinelane.bench.measure.Comparison.Cache;
import io.github.kinelane.bench.measure.Comparison.Contest;
import io.github.kinelane.bench.measure.Estimate;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.bench.work.ComparisonWork.Operation;
import io.github.kinelane.bench.work.Form;
import io.github.kinelane.formulas.comparison.Representation;
import io.github.kinelane.internal.kernel.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Homogeneous transforms against quaternion/vector pairs: timed and judged. */
final class ComparisonSection {
    private final Timings timings;

    ComparisonSection(Timings timings) {
        this.timings = timings;
    }

    static String title(Mode mode) {
        return mode == Mode.SCALAR ? "Scalar" : "SIMD";
    }

    private Verdict verdict(Contest contest, Mode mode) {
        return new Verdict(timings.of(contest.ratio(mode)).gain());
    }

    private String advice(String work, Stream<Contest> contests, String reason) {
        List<Contest> all = contests.toList();
        return new Advice(
                        work,
                        all.stream()
                                .map(contest -> verdict(contest, Mode.SCALAR))
                                .toList(),
                        all.stream()
                                .map(contest -> verdict(contest, Mode.VECTOR))
                                .toList(),
                        reason)
                .line();
    }

    /** The figures are this run's. The reasons are counts, which hold on any machine. */
    List<String> advice() {
        return List.of(
                advice(
                        "Chains of poses",
                        Comparison.chains(false, false).stream(),
                        "Q/V reads 7 numbers a link against 9 or 12, for about as many operations."),
                advice(
                        "Chains with rates",
                        Comparison.chains(true, false).stream(),
                        "Q/V reads 19 numbers a link against 24, but a matrix turns each rate in fewer operations."),
                advice(
                        "Chains of poses that are renormalised",
                        Comparison.chains(false, true).stream(),
                        "A quaternion needs one root, and a matrix two roots and four cross products."),
                advice(
                        "Batches too large for the caches",
                        Comparison.in(Cache.NONE).stream(),
                        "Memory sets the pace there, and Q/V is the smallest form."),
                advice(
                        "Many points on one frame",
                        Stream.of(Comparison.MANY_POINTS),
                        "A matrix needs 18 operations a point against 30, so Kinelane makes one for each such call."));
    }

    void write(Page page) {
        page.heading("Transforms or quaternions?");
        page.list(advice());
        page.paragraph(
                "Q/V is a quaternion and a vector, 7 numbers. HT is a homogeneous transform: a 3×4 matrix of 12 numbers, or Funda and Paul's compact form of 9."
                        + " Each verdict sets Q/V against the fastest HT form. Its brackets hold the lowest and highest fork. A lead is at least 5%, and every fork agrees on it."
                        + " In a tie no fork has a gap over 10%, and the brackets hold Q/V's speed over HT's. All forms come from one generator and share one memory layout.");
        page.heading("Whole chains");
        page.paragraph(Page.count(Comparison.CHAINS)
                + " chains, each with links of its own, are composed from root to tip. The rates are v, ω, a and α."
                + " A renormalised chain is renormalised at every link. Times are nanoseconds a chain.");
        chart(page, "chains", "Whole chains: how many times as fast Q/V is as the fastest HT", Comparison.chains());
        table(page, Comparison.chains());
        page.heading("Single operations");
        page.paragraph("Batches of " + Page.count(Cache.SECOND.size) + " fit the " + Cache.SECOND.title
                + ". Times are nanoseconds an item.");
        table(page, Comparison.singleOperations());
        Comparison.MODES.forEach(mode -> bars(page, mode));
        page.heading("Batches in and out of the caches");
        page.paragraph(Page.count(Cache.FIRST.size) + " items fit the " + Cache.FIRST.title
                + ", where the cost of a call counts too. " + Page.count(Cache.NONE.size) + " are streamed from "
                + Cache.NONE.title + ".");
        List<Contest> sizes = Arrays.stream(Operation.values())
                .flatMap(operation ->
                        Arrays.stream(Cache.values()).map(cache -> Comparison.pose(operation, false, cache)))
                .toList();
        chart(page, "caches", "By batch size: how many times as fast Q/V is as the fastest HT", sizes);
        table(page, sizes);
    }

    private void table(Page page, List<Contest> contests) {
        List<List<String>> rows = new ArrayList<>();
        for (Contest contest : contests) {
            List<String> row = new ArrayList<>(List.of(contest.title()));
            for (Mode mode : Comparison.MODES) {
                Timings.Measured measured = timings.of(contest.ratio(mode));
                Form rival = contest.forms().stream()
                        .filter(form -> contest.side(form, mode).equals(measured.rival()))
                        .findFirst()
                        .orElseThrow();
                row.add(verdict(contest, mode).cell());
                row.add(Page.number(measured.own().median()) + " : "
                        + Page.number(measured.other().median())
                        + (rival.title().equals(Representation.COMPACT_HT.title) ? " compact" : ""));
            }
            rows.add(row);
        }
        page.table(
                List.of("Work", "Faster in scalar code", "Q/V : HT, ns", "Faster in SIMD code", "Q/V : HT, ns"), rows);
    }

    private void chart(Page page, String name, String title, List<Contest> contests) {
        List<Chart.Bar> bars = new ArrayList<>();
        for (Contest contest : contests) {
            for (Mode mode : Comparison.MODES) {
                Estimate gain = verdict(contest, mode).gain();
                boolean simd = mode == Mode.VECTOR;
                int colour = gain.median() < 1
                        ? (simd ? Chart.ORANGE : Chart.LIGHT_ORANGE)
                        : (simd ? Chart.BLUE : Chart.LIGHT_BLUE);
                bars.add(new Chart.Bar(contest.ratio(mode).what(), colour, gain));
            }
        }
        page.chart(name, Chart.ratios(title, bars));
    }

    private void bars(Page page, Mode mode) {
        List<Chart.@Nullable Bar> bars = new ArrayList<>();
        for (Contest contest : Comparison.OPERATIONS) {
            for (Form form : contest.forms()) {
                bars.add(new Chart.Bar(
                        contest.title() + ": " + form.title(),
                        Chart.ofForm(contest.forms().indexOf(form)),
                        timings.of(contest.side(form, mode))));
            }
            bars.add(null);
        }
        page.chart(
                "representations-" + title(mode).toLowerCase(Locale.ROOT),
                Chart.bars(title(mode) + " code: time an item", " ns", bars));
    }
}
