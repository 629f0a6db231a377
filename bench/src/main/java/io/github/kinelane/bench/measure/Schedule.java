package io.github.kinelane.bench.measure;

import io.github.kinelane.bench.work.Workloads;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The matches behind a report. */
public final class Schedule {
    public static final List<Integer> SIZES = List.of(1, 8, 64, Ratio.BATCH, 32_768, Ratio.STREAM);

    /** The workloads that are timed at each of those sizes. */
    public static final List<String> SWEPT = List.of(
            "compose/kinelane",
            "compose/flat-ht",
            "compose/joml",
            "compose/euclid",
            "full/kinelane",
            "full/flat-frames",
            "full/orekit");

    /**
     * The ratios that are also measured under each other {@link Jvm}. Every whole program is measured at each width.
     */
    public static final List<Ratio> UNDER_EACH_JVM = Ratio.LIBRARY.stream()
            .filter(
                    ratio -> ratio.name()
                            .matches(
                                    "(trip_springs|rigid|trip_fk)_vs_plain|pose_compose_vs_scalar_ht|full_compose_vs_flat|points_vs_flat"))
            .toList();

    private Schedule() {}

    public static List<Ratio> ratios() {
        return Stream.concat(Ratio.LIBRARY.stream(), Comparison.ratios().stream())
                .toList();
    }

    /** Just what some ratios need. */
    public static List<Match> of(List<Ratio> ratios) {
        return Comparison.isWholeIn(ratios)
                ? Stream.concat(
                                Comparison.matches().stream(),
                                Match.of(
                                        ratios.stream()
                                                .filter(Ratio.LIBRARY::contains)
                                                .toList(),
                                        Jvm.USUAL,
                                        false)
                                        .stream())
                        .toList()
                : Match.of(ratios, Jvm.USUAL, false);
    }

    public static List<Match> all() {
        List<Match> all = new ArrayList<>(Comparison.matches());
        Match.of(Ratio.LIBRARY, Jvm.USUAL, false).forEach(match -> all.add(withPeers(match)));
        Set<String> timed = all.stream()
                .flatMap(match -> match.sides().stream())
                .map(Side::name)
                .collect(Collectors.toSet());
        all.add(background(Workloads.names().stream()
                .filter(name -> !timed.contains(name))
                .map(name -> new Side(name, Ratio.BATCH))));
        for (String job : SWEPT.stream().map(Workloads::job).distinct().toList()) {
            all.add(background(SIZES.stream()
                    .flatMap(size -> SWEPT.stream()
                            .filter(name -> Workloads.job(name).equals(job))
                            .map(name -> new Side(name, size)))));
        }
        for (Jvm jvm : Jvm.here().subList(1, Jvm.here().size())) {
            List<Ratio> programs = Jvm.widths().contains(jvm) ? Ratio.PROGRAMS : List.of();
            all.addAll(Match.of(
                    Stream.concat(programs.stream(), UNDER_EACH_JVM.stream()).toList(), jvm, true));
        }
        return all;
    }

    private static Match background(Stream<Side> sides) {
        return new Match(sides.toList(), Jvm.USUAL, true);
    }

    /** All implementations of a job take turns in one fork, so that any two times in a table can be compared. */
    private static Match withPeers(Match match) {
        Side first = match.sides().get(0);
        Stream<Side> peers = Workloads.names().stream()
                .filter(name -> first.size() == Ratio.BATCH
                        && Workloads.job(name).equals(Workloads.job(first.name()))
                        && !Workloads.isOfComparison(name)
                        && !name.endsWith("-threads"))
                .map(name -> new Side(name, Ratio.BATCH));
        return new Match(Stream.concat(match.sides().stream(), peers).distinct().toList(), match.jvm(), false);
    }
}
