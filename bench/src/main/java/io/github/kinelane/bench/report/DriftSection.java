package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Drift;
import io.github.kinelane.bench.measure.Estimate;
import java.util.List;

/** How rounding builds up along a chain, in each form. */
final class DriftSection {
    private DriftSection() {}

    private static String interval(Drift.Chain chain) {
        return chain.interval() == 0
                ? "never"
                : chain.interval() == 1 ? "each step" : "every " + Page.count(chain.interval());
    }

    static void write(Page page, List<Drift.Chain> chains) {
        page.heading("Drift");
        List<Integer> steps =
                chains.get(0).samples().stream().map(Drift.Sample::steps).toList();
        page.paragraph(
                "One chain of " + Page.count(steps.get(steps.size() - 1))
                        + " random poses, against the same chain at 32 digits. Errors are the largest of any element:"
                        + " of the rotation matrix A, of the position in metres, and of AᵀA against the identity. An error of 1 or more counts as diverged."
                        + " The compact HT recovers n from o and a, which multiplies their errors at every step, so they grow exponentially between renormalisations.");
        page.chart(
                "drift",
                Chart.lines(
                        "Error of the rotation matrix, by how often it is renormalised",
                        "compositions",
                        steps,
                        chains.stream()
                                .filter(chain -> chain.interval() == 0 || chain.interval() == 100)
                                .map(chain -> new Chart.Series(
                                        chain.form().title + ", " + interval(chain),
                                        Chart.ofForm(chain.form().ordinal()),
                                        chain.interval() > 0,
                                        chain.samples().stream()
                                                .map(sample -> sample.rotation() < 1 ? sample.rotation() : 1)
                                                .map(Estimate::exactly)
                                                .toList()))
                                .toList()));
        page.table(
                List.of("Form", "Renormalised", "Rotation error", "Position error", "Loss of orthonormality"),
                chains.stream()
                        .map(chain -> List.of(
                                chain.form().title,
                                interval(chain),
                                error(chain.last().rotation()),
                                error(chain.last().position()),
                                error(chain.last().orthonormality())))
                        .toList());
    }

    private static String error(double value) {
        return value < 1 ? Page.number(value) : "diverged";
    }
}
