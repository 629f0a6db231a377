package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Comparison;
import io.github.kinelane.bench.measure.Comparison.Cache;
import io.github.kinelane.bench.measure.Comparison.Contest;
import io.github.kinelane.bench.measure.Estimate;
import io.github.kinelane.bench.measure.Side;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.bench.work.ComparisonWork.Operation;
import io.github.kinelane.bench.work.Form;
import io.github.kinelane.bench.work.MachineWork;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.formulas.comparison.Cost;
import io.github.kinelane.formulas.comparison.Representation;
import io.github.kinelane.formulas.comparison.TransformFormulas;
import io.github.kinelane.formulas.frame.FrameFormulas;
import io.github.kinelane.formulas.frame.Order;
import io.github.kinelane.formulas.frame.PointFormulas;
import io.github.kinelane.formulas.robot.ClosedFormFormulas;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Platform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Why a form wins: its counts by Funda and Paul's rules, and how near it comes to what the CPU allows. */
final class CostSection {
    private static final List<Integer> PROCESSORS = List.of(1, 2, 3, 4, 6, 8, 12, 16, 24, 32);

    /**
     * The paper's table in section 4.4, row by row: multiplies, adds, roots, processors and cycles for HT, then for
     * Q/V.
     */
    private static final int[][] PAPER = {
        {15, 12, 0, 9, 4, 15, 15, 0, 9, 6},
        {33, 24, 0, 24, 4, 31, 27, 0, 22, 6},
        {15, 9, 0, 6, 5, 15, 12, 0, 9, 5},
        {45, 28, 2, 9, 16, 23, 18, 1, 9, 11},
        {63, 40, 2, 24, 16, 39, 30, 1, 22, 11},
        {45, 25, 2, 6, 17, 23, 15, 1, 9, 10}
    };

    private final Timings timings;
    private final Catalogue formulas = TransformFormulas.kernels();

    CostSection(Timings timings) {
        this.timings = timings;
    }

    void write(Page page) {
        page.heading("Cycles against processors");
        page.paragraph(
                "This is Funda and Paul's question: how soon can so many processors finish one operation, if each does one multiply or add a cycle?"
                        + " Few processors favour the form with fewer operations, and many favour the one whose operations wait least for each other."
                        + " SIMD code gives each item its own lane instead, so it stands at the left edge.");
        Arrays.stream(Operation.values()).forEach(operation -> cycles(page, operation));
        counts(page);
        limits(page);
        inverseKinematics(page);
    }

    private void cycles(Page page, Operation operation) {
        List<Chart.Series> all = new ArrayList<>();
        for (boolean normalised : List.of(false, true)) {
            List<Form> forms =
                    Comparison.pose(operation, normalised, Cache.SECOND).forms();
            for (Form form : forms) {
                Formula formula = form.formula().apply(formulas);
                all.add(new Chart.Series(
                        form.title() + (normalised ? ", renormalised" : ""),
                        Chart.ofForm(forms.indexOf(form)),
                        normalised,
                        PROCESSORS.stream()
                                .map(count -> Estimate.exactly(Cost.cyclesOn(count, formula.results())))
                                .toList()));
            }
        }
        page.chart(
                "cycles-" + operation.name().toLowerCase(Locale.ROOT),
                Chart.lines(operation.title + ": cycles for one item", "processors", PROCESSORS, all));
    }

    private void counts(Page page) {
        page.heading("The cost table, computed");
        page.paragraph(
                "Counts come from the formulas' own graphs, by the rules of Funda and Paul: a division is a multiply, and doubling and negation are"
                        + " free. Where their table in section 4.4 differs, its figure follows in brackets. It has no 3×4 form and no rates."
                        + " Beside each time is how near it comes to the tightest of this CPU's limits, and which that is.");
        List<List<String>> rows = new ArrayList<>();
        for (Contest contest : Comparison.singleOperations()) {
            for (Form form : contest.forms()) {
                List<String> row =
                        counts(contest.title(), form.title(), form.formula().apply(formulas), paper(contest, form));
                Comparison.MODES.forEach(mode -> row.add(againstLimit(contest, form, mode)));
                rows.add(row);
            }
        }
        rows.add(untimed(
                "Inverse with acceleration",
                FrameFormulas.kernels().formula("unary", FrameFormulas.UnaryOperation.INVERT, Order.ACCELERATION)));
        rows.add(untimed(
                "Point with acceleration",
                PointFormulas.kernels()
                        .formula("byQuaternion", PointFormulas.Mapping.POINTS_TO_PARENT, Order.ACCELERATION)));
        page.table(List.of("Operation", "Form", "×", "+", "√", "Processors", "Cycles", "Scalar ns", "SIMD ns"), rows);
        page.list(
                List.of(
                        "Multiplies: renormalising scales a vector by one reciprocal. That is faster than the paper's division of each component, but counts one more multiply a vector, and one more cycle.",
                        "The renormalised compact inverse needs one component of o × a twice and computes it once, which saves two multiplies and an add.",
                        "Cycles: sums are regrouped so that early terms are added first, which saves a cycle of each Q/V rotation. Renormalising overlaps with independent parts of the operation, where the paper adds the two.",
                        "Processors: each figure is the fewest with which a list schedule meets the critical path. The paper starts work as early as it can and gives the peak."));
    }

    private static int[] paper(Contest contest, Form form) {
        int row = Comparison.OPERATIONS.indexOf(contest);
        if (row < 0 || form.title().equals(Representation.MATRIX_HT.title)) {
            return new int[0];
        }
        int start = form == contest.pairs() ? 5 : 0;
        return Arrays.copyOfRange(PAPER[row], start, start + 5);
    }

    private static List<String> untimed(String what, Formula formula) {
        List<String> row = counts(what, "Q/V with v, ω, a, α", formula, new int[0]);
        row.addAll(List.of("", ""));
        return row;
    }

    private static List<String> counts(String what, String form, Formula formula, int[] paper) {
        Cost cost = Cost.of(formula.results());
        int[] counts = {cost.multiplies(), cost.adds(), cost.roots(), cost.processors(), cost.cycles()};
        List<String> row = new ArrayList<>(List.of(what, form));
        for (int k = 0; k < counts.length; k++) {
            row.add(counts[k] + (k < paper.length && paper[k] != counts[k] ? " (" + paper[k] + ")" : ""));
        }
        return row;
    }

    private static int lanes(Mode mode) {
        return mode == Mode.SCALAR ? 1 : Platform.vectorBits() / Double.SIZE;
    }

    /** The time that the CPU needs for just the multiplies, the roots or the traffic, as a share of the time taken. */
    private String againstLimit(Contest contest, Form form, Mode mode) {
        Side own = contest.side(form, mode);
        Cost cost = Cost.of(form.formula().apply(formulas).results());
        Map.Entry<String, Double> tightest = Stream.of(
                        Map.entry(
                                "×",
                                share(
                                        own,
                                        Comparison.multiplier(mode),
                                        (double) cost.multiplies() / MachineWork.FMAS / lanes(mode))),
                        Map.entry("√", share(own, Comparison.divider(mode), (double) cost.roots() / lanes(mode))),
                        Map.entry(
                                "memory",
                                share(
                                        own,
                                        Comparison.memory(contest.size()),
                                        (double) form.moved() / MachineWork.STREAMED)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow();
        return Page.number(timings.of(own).median()) + ", " + Math.round(100 * tightest.getValue()) + "% "
                + tightest.getKey();
    }

    private double share(Side own, Side yardstick, double itemsOfYardstick) {
        return itemsOfYardstick * timings.of(own, yardstick).gain().median();
    }

    private void limits(Page page) {
        page.heading("What this CPU allows");
        page.paragraph(
                "Three bare loops take turns with the kernels. One only multiplies: "
                        + Page.number(multipliesANanosecond(Mode.SCALAR)) + " times a nanosecond in scalar code, and "
                        + Page.number(multipliesANanosecond(Mode.VECTOR))
                        + " in SIMD code. One only divides by roots. One only reads two numbers for each that it writes: "
                        + Arrays.stream(Cache.values())
                                .map(cache -> Page.number(MachineWork.STREAMED
                                                * Double.BYTES
                                                / timings.of(Comparison.memory(cache.size))
                                                        .median())
                                        + " GB/s in " + cache.title)
                                .collect(Collectors.joining(", "))
                        + ". A kernel that writes less than that, or fits a nearer cache, can pass 100%. These are nanoseconds an item in SIMD code.");
        List<List<String>> rows = new ArrayList<>();
        for (Operation operation : Operation.values()) {
            List<Form> forms = Comparison.pose(operation, false, Cache.SECOND).forms();
            for (int form = 0; form < forms.size(); form++) {
                List<String> row = new ArrayList<>(List.of(
                        operation.title,
                        forms.get(form).title(),
                        "" + forms.get(form).moved()));
                for (Cache cache : Cache.values()) {
                    row.add(againstLimit(Comparison.pose(operation, false, cache), forms.get(form), Mode.VECTOR));
                }
                rows.add(row);
            }
        }
        page.table(
                Stream.concat(
                                Stream.of("Operation", "Form", "Numbers moved"),
                                Arrays.stream(Cache.values()).map(cache -> "In " + cache.title))
                        .toList(),
                rows);
    }

    private double multipliesANanosecond(Mode mode) {
        return MachineWork.FMAS
                * lanes(mode)
                / timings.of(Comparison.multiplier(mode)).median();
    }

    private static void inverseKinematics(Page page) {
        Cost cost = Cost.of(ClosedFormFormulas.oneSolution());
        page.table(
                List.of("One Puma solution", "×", "+", "√", "Trigonometric"),
                List.of(
                        List.of("Funda and Paul, section 5", "29", "22", "4", "17"),
                        List.of(
                                "Kinelane",
                                "" + cost.multiplies(),
                                "" + cost.adds(),
                                "" + cost.roots(),
                                "" + cost.trig())));
        page.paragraph(
                "The paper solves one arm in its own frames. Kinelane's kernel serves any base, tool, shoulder and wrist angles of the family, and computes"
                        + " the singular cases beside the regular one, because SIMD code cannot branch for one item.");
    }
}
