package io.github.kinelane.bench.report;

import io.github.kinelane.Order;
import io.github.kinelane.bench.measure.Timing;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.bench.work.ComparisonWork;
import io.github.kinelane.bench.work.ComparisonWork.Operation;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.formulas.comparison.Cost;
import io.github.kinelane.formulas.comparison.Representation;
import io.github.kinelane.formulas.comparison.TransformFormulas;
import io.github.kinelane.formulas.frame.FrameFormulas;
import io.github.kinelane.formulas.frame.PointFormulas;
import io.github.kinelane.formulas.robot.ClosedFormFormulas;
import io.github.kinelane.internal.kernel.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Homogeneous transforms against quaternion/vector pairs: counted, timed and judged. */
final class ComparisonSection {
    private static final List<Mode> MODES = List.of(Mode.SCALAR, Mode.VECTOR);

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

    ComparisonSection(Timings timings) {
        this.timings = timings;
    }

    private Timing timing(Operation operation, Representation form, boolean normalised, Mode mode) {
        return timings.of(ComparisonWork.name(operation, form, normalised, mode));
    }

    private Timing library(Order order, Mode mode) {
        return timings.of((order == Order.VELOCITY ? "velocity" : "full")
                + (mode == Mode.SCALAR ? "/kinelane-scalar" : "/kinelane"));
    }

    /** The formulas' own constant for an order. */
    private static Enum<?> symbolic(Order order) {
        return io.github.kinelane.formulas.frame.Order.valueOf(order.name());
    }

    private static String title(Operation operation, boolean normalised) {
        return operation.title + (normalised ? ", renormalised" : "");
    }

    private static String title(Order order) {
        return order == Order.VELOCITY ? "Composition with velocity" : "Composition with acceleration";
    }

    private record Judged(String operation, Verdict scalar, Verdict simd) {}

    void verdict(Page page) {
        List<Judged> rows = new ArrayList<>();
        for (boolean normalised : new boolean[] {false, true}) {
            for (Operation operation : Operation.values()) {
                rows.add(judge(
                        title(operation, normalised),
                        mode -> timing(operation, Representation.QUATERNION_VECTOR, normalised, mode),
                        mode -> faster(
                                timing(operation, Representation.COMPACT_HT, normalised, mode),
                                timing(operation, Representation.MATRIX_HT, normalised, mode))));
            }
        }
        for (Order order : List.of(Order.VELOCITY, Order.ACCELERATION)) {
            rows.add(judge(
                    title(order),
                    mode -> library(order, mode),
                    mode -> faster(
                            timings.of(ComparisonWork.name(order, mode)),
                            timings.of(ComparisonWork.twistName(order, mode)))));
        }
        rows.add(judge(
                "One frame, many points",
                mode -> manyPoints(Representation.QUATERNION_VECTOR, mode),
                mode -> faster(
                        manyPoints(Representation.COMPACT_HT, mode), manyPoints(Representation.MATRIX_HT, mode))));
        page.paragraph("Of these " + rows.size()
                + " operations, quaternion/vector pairs (Q/V) clearly win " + count(rows, Verdict::pairsWin)
                + ". Homogeneous transforms (HT) clearly win " + count(rows, Verdict::matricesWin) + ".");
        page.table(
                List.of("Operation", "Scalar", "SIMD"),
                rows.stream()
                        .map(row -> List.of(row.operation, row.scalar.cell(), row.simd.cell()))
                        .toList());
        page.paragraph(
                "Each cell sets Q/V against the faster HT form: 3×4 or compact, and with rates either the matrix's derivatives or R and p with v, ω, a and α."
                        + " For one frame and many points, Kinelane itself turns the quaternion into a matrix once a call."
                        + " A tie is a gap under 10%. A question mark means that the error bars overlap, so the lead may be noise.");
    }

    private static String count(List<Judged> rows, Predicate<Verdict> won) {
        return rows.stream().map(Judged::scalar).filter(won).count() + " as scalar code and "
                + rows.stream().map(Judged::simd).filter(won).count() + " as SIMD code";
    }

    private static Judged judge(String operation, Function<Mode, Timing> pairs, Function<Mode, Timing> matrices) {
        return new Judged(
                operation,
                new Verdict(pairs.apply(Mode.SCALAR), matrices.apply(Mode.SCALAR)),
                new Verdict(pairs.apply(Mode.VECTOR), matrices.apply(Mode.VECTOR)));
    }

    void write(Page page) {
        page.heading("Homogeneous transforms against quaternion/vector pairs");
        page.paragraph(
                "All three forms come from one generator and share one memory layout. Within a chart, only the representation differs;"
                        + " between the two charts, only the hardware does.");
        for (Mode mode : MODES) {
            List<Chart.@Nullable Bar> bars = new ArrayList<>();
            for (int row = 0; row < PAPER.length; row++) {
                for (Representation form : Representation.values()) {
                    Operation operation = Operation.values()[row % 3];
                    bars.add(new Chart.Bar(
                            title(operation, row >= 3) + ": " + form.title,
                            2 - form.ordinal(),
                            Chart.Value.of(timing(operation, form, row >= 3, mode))));
                }
                bars.add(null);
            }
            page.chart(
                    mode == Mode.SCALAR ? "representations-scalar" : "representations-simd",
                    Chart.bars((mode == Mode.SCALAR ? "Scalar" : "SIMD") + " code: time an item", " ns", bars));
        }
        costs(page);
        inverseKinematics(page);
    }

    private Timing manyPoints(Representation form, Mode mode) {
        return timings.of(ComparisonWork.manyPointsName(form, mode));
    }

    private static Timing faster(Timing first, Timing second) {
        return first.median() <= second.median() ? first : second;
    }

    private List<List<String>> poseCosts() {
        List<List<String>> rows = new ArrayList<>();
        for (int row = 0; row < PAPER.length; row++) {
            Operation operation = Operation.values()[row % 3];
            boolean normalised = row >= 3;
            for (Representation form : Representation.values()) {
                int start = form == Representation.COMPACT_HT ? 0 : 5;
                int[] paper = form == Representation.MATRIX_HT
                        ? new int[0]
                        : Arrays.copyOfRange(PAPER[row], start, start + 5);
                rows.add(row(
                        title(operation, normalised),
                        form.title,
                        operation.formula(formulas, form, normalised),
                        paper,
                        mode -> timing(operation, form, normalised, mode)));
            }
        }
        for (Representation form : Representation.values()) {
            rows.add(row(
                    "One frame, many points",
                    form.title,
                    formulas.formula("manyPoints", form),
                    new int[0],
                    mode -> manyPoints(form, mode)));
        }
        return rows;
    }

    private void costs(Page page) {
        page.heading("The cost table, computed");
        page.paragraph(
                "Counts come from the formulas' own graphs, by the rules of Funda and Paul: a division is a multiply, and doubling and negation are"
                        + " free. Where their table in section 4.4 differs, its figure follows in brackets. It has no 3×4 form and no rates.");
        List<List<String>> rows = poseCosts();
        for (Order order : List.of(Order.VELOCITY, Order.ACCELERATION)) {
            rows.add(row(
                    title(order),
                    order == Order.VELOCITY ? "T, Ṫ" : "T, Ṫ, T̈",
                    formulas.formula("composeRates", symbolic(order)),
                    new int[0],
                    mode -> timings.of(ComparisonWork.name(order, mode))));
            rows.add(row(
                    title(order),
                    order == Order.VELOCITY ? "R, p, v, ω" : "R, p, v, ω, a, α",
                    formulas.formula("composeTwists", symbolic(order)),
                    new int[0],
                    mode -> timings.of(ComparisonWork.twistName(order, mode))));
            rows.add(row(
                    title(order),
                    "Q/V, " + order.frameWidth() + " numbers",
                    FrameFormulas.kernels(new Graph())
                            .formula("binary", FrameFormulas.BinaryOperation.COMPOSE, symbolic(order)),
                    new int[0],
                    mode -> library(order, mode)));
        }
        rows.add(row(
                "Inverse with acceleration",
                "Q/V, 19 numbers",
                FrameFormulas.kernels(new Graph())
                        .formula("unary", FrameFormulas.UnaryOperation.INVERT, symbolic(Order.ACCELERATION)),
                new int[0],
                mode -> timings.of("full-invert/kinelane" + (mode == Mode.SCALAR ? "-scalar" : ""))));
        rows.add(row(
                "Point with acceleration",
                "Q/V, 19 numbers",
                PointFormulas.kernels(new Graph())
                        .formula("byQuaternion", PointFormulas.Mapping.POINTS_TO_PARENT, symbolic(Order.ACCELERATION)),
                new int[0],
                mode -> timings.of("full-point/kinelane" + (mode == Mode.SCALAR ? "-scalar" : ""))));
        page.table(List.of("Operation", "Form", "×", "+", "√", "Processors", "Cycles", "Scalar ns", "SIMD ns"), rows);
        page.list(
                List.of(
                        "Multiplies: renormalising scales a vector by one reciprocal. That is faster than the paper's division of each component, but counts one more multiply a vector, and one more cycle.",
                        "The renormalised compact inverse needs one component of o × a twice and computes it once, which saves two multiplies and an add.",
                        "Cycles: sums are regrouped so that early terms are added first, which saves a cycle of each Q/V rotation. Renormalising overlaps with independent parts of the operation, where the paper adds the two.",
                        "Processors: each figure is the fewest with which a list schedule meets the critical path. The paper starts work as early as it can and gives the peak."));
    }

    private static List<String> row(
            String what, String form, Formula formula, int[] paper, Function<Mode, Timing> timing) {
        Cost cost = Cost.of(formula.results());
        int[] counts = {cost.multiplies(), cost.adds(), cost.roots(), cost.processors(), cost.cycles()};
        List<String> row = new ArrayList<>(List.of(what, form));
        for (int k = 0; k < counts.length; k++) {
            row.add(counts[k] + (k < paper.length && paper[k] != counts[k] ? " (" + paper[k] + ")" : ""));
        }
        MODES.forEach(mode -> row.add(Page.time(timing.apply(mode))));
        return row;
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
