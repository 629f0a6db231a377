package io.github.kinelane.formulas.comparison;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A formula's cost by Funda and Paul's rules: a division counts as a multiplication, and doubling, halving and negation
 * are free. Every counted operation takes one cycle on one processor, and sums may be regrouped. {@code processors} is
 * the fewest with which a list schedule takes no more than the critical path's {@code cycles}.
 */
public record Cost(int multiplies, int adds, int roots, int trig, int processors, int cycles) {
    private static final class Step {
        final Op op;
        final List<Step> inputs;
        final int earliest;
        /** The longest path from here to a result. */
        int urgency;

        Step(Op op, List<Step> inputs) {
            this.op = op;
            this.inputs = inputs;
            earliest =
                    1 + inputs.stream().mapToInt(input -> input.earliest).max().orElse(0);
        }
    }

    private static List<Step> byUrgency(List<Expr> results) {
        List<Step> steps = new Steps(results).all;
        for (int k = steps.size() - 1; k >= 0; k--) {
            for (Step input : steps.get(k).inputs) {
                input.urgency = Math.max(input.urgency, steps.get(k).urgency + 1);
            }
        }
        return steps;
    }

    /** The cycles that a list schedule takes on so many processors. */
    public static int cyclesOn(int processors, List<Expr> results) {
        return schedule(byUrgency(results), processors);
    }

    public static Cost of(List<Expr> results) {
        List<Step> steps = byUrgency(results);
        int cycles = steps.stream().mapToInt(step -> step.earliest).max().orElse(0);
        int processors = IntStream.iterate(1, count -> count + 1)
                .filter(count -> schedule(steps, count) == cycles)
                .findFirst()
                .orElseThrow();
        return new Cost(
                count(steps, Op.MUL, Op.DIV),
                count(steps, Op.ADD),
                count(steps, Op.SQRT),
                count(steps, Op.SIN, Op.COS, Op.ATAN2),
                processors,
                cycles);
    }

    private static int count(List<Step> steps, Op... ops) {
        return (int)
                steps.stream().filter(step -> List.of(ops).contains(step.op)).count();
    }

    private static int schedule(List<Step> steps, int processors) {
        Set<Step> done = new HashSet<>();
        int cycles = 0;
        for (; done.size() < steps.size(); cycles++) {
            done.addAll(steps.stream()
                    .filter(step -> !done.contains(step) && done.containsAll(step.inputs))
                    .sorted(Comparator.comparingInt(step -> -step.urgency))
                    .limit(processors)
                    .toList());
        }
        return cycles;
    }

    /** The counted operations of a graph, each after its inputs. */
    private static final class Steps {
        final List<Step> all = new ArrayList<>();

        private final Map<Expr, Integer> uses = new HashMap<>();
        /** What must be done before each value exists. */
        private final Map<Expr, List<Step>> needs = new HashMap<>();

        Steps(List<Expr> results) {
            Stream.concat(
                            results.stream(),
                            Expr.reachable(results).stream()
                                    .filter(e -> !e.isNegation())
                                    .flatMap(e -> e.args().stream()))
                    .forEach(e -> uses.merge(e.unsigned(), 1, Integer::sum));
            results.forEach(this::of);
        }

        private List<Step> of(Expr e) {
            List<Step> known = needs.get(e);
            if (known == null) {
                known = e.op() == Op.ADD && e.varies() ? sum(e) : other(e);
                needs.put(e, known);
            }
            return known;
        }

        private List<Step> other(Expr e) {
            List<Step> inputs = e.args().stream()
                    .flatMap(arg -> of(arg).stream())
                    .distinct()
                    .toList();
            boolean scales = e.op() == Op.MUL && (e.arg(1).is(2) || e.arg(1).is(0.5));
            boolean counted = e.varies()
                    && !scales
                    && List.of(Op.MUL, Op.DIV, Op.SQRT, Op.SIN, Op.COS, Op.ATAN2)
                            .contains(e.op());
            return counted ? add(e.op(), inputs) : inputs;
        }

        /** Adds the two earliest terms first. */
        private List<Step> sum(Expr e) {
            PriorityQueue<List<Step>> terms =
                    new PriorityQueue<>(Comparator.comparingInt(term -> new Step(Op.ADD, term).earliest));
            e.args().forEach(arg -> collect(arg.unsigned(), terms));
            while (terms.size() > 1) {
                terms.add(add(
                        Op.ADD,
                        Stream.concat(terms.remove().stream(), terms.remove().stream())
                                .toList()));
            }
            return terms.remove();
        }

        private void collect(Expr term, Collection<List<Step>> terms) {
            if (term.op() == Op.ADD && term.varies() && uses.getOrDefault(term, 0) == 1) {
                term.args().forEach(arg -> collect(arg.unsigned(), terms));
            } else {
                terms.add(of(term));
            }
        }

        private List<Step> add(Op op, List<Step> inputs) {
            all.add(new Step(op, inputs));
            return List.of(all.get(all.size() - 1));
        }
    }
}
