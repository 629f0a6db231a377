package io.github.kinelane.bench.measure;

import io.github.kinelane.bench.work.Workloads;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Sides that take turns in one fork, so that whatever slows the machine slows them alike.
 *
 * @param isBackground whether no figure rests on it, so that fewer forks will do
 */
public record Match(List<Side> sides, Jvm jvm, boolean isBackground) {
    /** One match for each job and size among some ratios, with just their sides. */
    public static List<Match> of(List<Ratio> ratios, Jvm jvm, boolean isBackground) {
        Map<String, Set<Side>> groups = new LinkedHashMap<>();
        for (Ratio ratio : ratios) {
            groups.computeIfAbsent(ratio.group(), group -> new LinkedHashSet<>())
                    .addAll(ratio.sides());
        }
        return groups.values().stream()
                .map(sides -> new Match(List.copyOf(sides), jvm, isBackground))
                .toList();
    }

    String title() {
        return sides.stream().map(side -> Workloads.job(side.name())).distinct().collect(Collectors.joining(", "))
                + (jvm == Jvm.USUAL ? "" : " with " + jvm.own().get(jvm.own().size() - 1));
    }
}
