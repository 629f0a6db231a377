package io.github.kinelane.bench.measure;

import io.github.kinelane.Order;
import io.github.kinelane.bench.work.ComparisonWork;
import io.github.kinelane.bench.work.ComparisonWork.Operation;
import io.github.kinelane.bench.work.Form;
import io.github.kinelane.bench.work.MachineWork;
import io.github.kinelane.internal.kernel.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The ratios and matches that set quaternion/vector pairs against homogeneous transforms. */
public final class Comparison {
    /** What all its figures' names start with. */
    public static final String PREFIX = "qv_vs_ht";

    public static final List<Mode> MODES = List.of(Mode.SCALAR, Mode.VECTOR);

    /** Where a batch fits. Composing 3×4 matrices takes 288 bytes an item, and no other operation takes more. */
    public enum Cache {
        FIRST("first-level cache", 96),
        SECOND("second-level cache", Ratio.BATCH),
        NONE("main memory", 1 << 19);

        public final String title;
        public final int size;

        Cache(String title, int size) {
            this.title = title;
            this.size = size;
        }
    }

    /** One piece of work in each of its forms, of which Q/V is the last. */
    public record Contest(String name, String title, String group, int size, List<Form> forms) {
        public Side side(Form form, Mode mode) {
            return new Side(form.workload(mode), size);
        }

        public Form pairs() {
            return forms.get(forms.size() - 1);
        }

        /** How many times as fast Q/V is as the fastest HT form. */
        public Ratio ratio(Mode mode) {
            boolean scalar = mode == Mode.SCALAR;
            return new Ratio(
                    PREFIX + "_" + name + (scalar ? "_scalar" : "_simd"),
                    title + (scalar ? ", scalar" : ", SIMD"),
                    group,
                    Stream.concat(Stream.of(pairs()), forms.stream())
                            .distinct()
                            .map(form -> side(form, mode))
                            .toList(),
                    1);
        }
    }

    /** Funda and Paul's six rows, in their order. */
    public static final List<Contest> OPERATIONS = Stream.of(false, true)
            .flatMap(normalised ->
                    Arrays.stream(Operation.values()).map(operation -> pose(operation, normalised, Cache.SECOND)))
            .toList();

    public static final List<Contest> RATES = List.of(
            new Contest(
                    "velocity",
                    "Composition with velocity",
                    "rates",
                    Ratio.BATCH,
                    ComparisonWork.rates(Order.VELOCITY)),
            new Contest(
                    "acceleration",
                    "Composition with acceleration",
                    "rates",
                    Ratio.BATCH,
                    ComparisonWork.rates(Order.ACCELERATION)));

    public static final Contest MANY_POINTS =
            new Contest("many_points", "One frame, many points", "rates", Ratio.BATCH, ComparisonWork.manyPoints());

    public static final int CHAINS = 2048;

    private Comparison() {}

    public static Contest pose(Operation operation, boolean normalised, Cache cache) {
        String name = operation.name().toLowerCase(Locale.ROOT);
        String place = switch (cache) {
            case FIRST -> "_l1";
            case SECOND -> "";
            case NONE -> "_memory";
        };
        return new Contest(
                name + (normalised ? "_renormalised" : "") + place,
                operation.title + (normalised ? ", renormalised" : "") + (place.isEmpty() ? "" : ", in " + cache.title),
                name,
                cache.size,
                ComparisonWork.poses(operation, normalised));
    }

    /** One for each length of chain. */
    public static List<Contest> chains(boolean withRates, boolean normalised) {
        return ComparisonWork.LINKS.stream()
                .map(links -> new Contest(
                        "chain" + links + (withRates ? "_rates" : "") + (normalised ? "_renormalised" : ""),
                        links + " links, " + (withRates ? "with rates" : "poses")
                                + (normalised ? ", renormalised" : ""),
                        withRates ? "moving chains" : "chains",
                        CHAINS,
                        ComparisonWork.chains(links, withRates, normalised)))
                .toList();
    }

    public static List<Contest> chains() {
        return Stream.of(chains(false, false), chains(false, true), chains(true, false), chains(true, true))
                .flatMap(List::stream)
                .toList();
    }

    /** The work that fits the second-level cache, and is one operation an item. */
    public static List<Contest> singleOperations() {
        return Stream.of(OPERATIONS, RATES, List.of(MANY_POINTS))
                .flatMap(List::stream)
                .toList();
    }

    /** The three operations at one size. */
    public static List<Contest> in(Cache cache) {
        return Arrays.stream(Operation.values())
                .map(operation -> pose(operation, false, cache))
                .toList();
    }

    public static List<Ratio> ratios() {
        return Stream.of(singleOperations(), in(Cache.FIRST), in(Cache.NONE), chains())
                .flatMap(List::stream)
                .flatMap(contest -> MODES.stream().map(contest::ratio))
                .toList();
    }

    public static boolean isWholeIn(List<Ratio> chosen) {
        return ratios().stream()
                .map(Ratio::name)
                .allMatch(chosen.stream().map(Ratio::name).toList()::contains);
    }

    /** The machine's limits take their turns in the same forks as the kernels that are set against them. */
    public static List<Match> matches() {
        return Match.of(ratios(), Jvm.USUAL, false).stream()
                .map(match -> new Match(
                        Stream.concat(
                                        match.sides().stream(),
                                        match.sides().stream().flatMap(Comparison::limits))
                                .distinct()
                                .toList(),
                        match.jvm(),
                        false))
                .toList();
    }

    private static Stream<Side> limits(Side side) {
        return side.size() == CHAINS
                ? Stream.of()
                : Stream.concat(
                        MODES.stream().flatMap(mode -> Stream.of(multiplier(mode), divider(mode))),
                        Stream.of(memory(side.size())));
    }

    public static Side multiplier(Mode mode) {
        return new Side(MachineWork.multiplier(mode), Ratio.BATCH);
    }

    public static Side divider(Mode mode) {
        return new Side(MachineWork.divider(mode), Ratio.BATCH);
    }

    public static Side memory(int size) {
        return new Side(MachineWork.STREAM, size);
    }
}
