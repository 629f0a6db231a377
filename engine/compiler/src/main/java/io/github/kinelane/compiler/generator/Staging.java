package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.generator.PassPlan.Kind;
import io.github.kinelane.compiler.graph.Draws;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Loop;
import io.github.kinelane.compiler.graph.LoopBody;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program cut into passes, and the stages that run those on a tile. Only the last passes write operands, so every
 * other one reads what they held before the call.
 */
final class Staging {
    final Program program;
    final List<PassPlan> passes = new ArrayList<>();
    final List<Stage> stages = new ArrayList<>();

    /** The scratch lane of each value that a later stage needs. */
    final Map<Expr, Lane> lanes = new HashMap<>();

    final List<Lane> reduced = new ArrayList<>();
    final int laneCount;

    /** The uniforms, and the places after them. */
    int placeCount;

    private final Cutter cutter;
    private final Timeline timeline = new Timeline();
    private final Map<Expr, Integer> computedAt = new HashMap<>();
    private final Map<Loop, LoopBody> bodies;
    private final Map<Loop, Integer> stepPlaces = new HashMap<>();
    private final Map<Expr, Integer> entryPlaces = new HashMap<>();
    private int randomPass = -1;

    Staging(Program program, int halvings) {
        this.program = program;
        cutter = new Cutter(program, halvings);
        placeCount = program.formula.uniformCount();
        bodies = LoopBody.of(program.results);
        List<Expr> toReduce = program.results.subList(program.stores.size(), program.results.size());
        PassPlan whole = program.isBestScalar()
                ? new PassPlan(
                        Kind.FUSED,
                        new WorkOrder(bodies, null, program.results).values(),
                        toHold(toReduce),
                        program.stores)
                : null;
        if (whole != null && cutter.isShort(whole)) {
            add(whole, stages);
        } else {
            planAroundRows(toReduce);
        }
        timeline.tick();
        for (Expr value : toReduce) {
            reduced.add(lane(value));
        }
        laneCount = timeline.assignNumbers();
    }

    /** Gathers the lanes that are read from rows or by index, computes, and scatters those that are written so. */
    private void planAroundRows(List<Expr> toReduce) {
        for (PassPlan gather : RowMoves.gathers(program)) {
            add(cutter.shortened(gather), stages);
        }
        List<Store> inLanes = new ArrayList<>();
        List<Expr> later = new ArrayList<>(toReduce);
        for (Store store : program.stores) {
            if (!program.isGathered(store.operand())) {
                inLanes.add(store);
            } else if (store.value().varies()) {
                later.add(store.value());
            }
        }
        plan(null, later, Schedule.order(inLanes), stages);
        for (PassPlan scatter : RowMoves.scatters(program)) {
            add(cutter.shortened(scatter), stages);
        }
    }

    private boolean isGathered(Expr e) {
        return e.op() == Op.INPUT && program.isGathered(e.operand());
    }

    /** Plans a loop's body, or what lies outside all loops, so that it ends with some values in lanes. */
    private void plan(@Nullable Loop scope, Collection<Expr> wanted, List<Store> stores, List<Stage> into) {
        List<Expr> roots = new ArrayList<>();
        for (Store store : stores) {
            roots.add(store.value());
        }
        roots.addAll(wanted);
        List<Expr> work = new ArrayList<>();
        WorkOrder order = new WorkOrder(bodies, scope, roots);
        for (Expr e : order.values()) {
            if (Program.isComputed(e)) {
                work.add(e);
            } else if (e.op().looksUp() && !computedAt.containsKey(e)) {
                List<Expr> lookups = order.lookupsWith(e);
                addAll(work, WorkOrder.indices(lookups), List.of(), into);
                work = new ArrayList<>();
                add(RowMoves.lookups(lookups), into);
            } else if (e.op() == Op.RANDOM && !lanes.containsKey(e.arg(0))) {
                into.add(draw(e.arg(0)));
            } else if (e.op() == Op.AT && !stepPlaces.containsKey(e.loop())) {
                LoopBody body = requireNonNull(bodies.get(e.loop()));
                addAll(work, handedTo(body), List.of(), into);
                work = new ArrayList<>();
                repeat(body, into);
            }
        }
        addAll(work, wanted, stores, into);
    }

    private void addAll(List<Expr> work, Collection<Expr> wanted, List<Store> stores, List<Stage> into) {
        add(cutter.cut(work, toHold(wanted), stores), into);
    }

    private void add(List<PassPlan> parts, List<Stage> into) {
        for (PassPlan pass : parts) {
            add(pass, into);
        }
    }

    /** Those of the values that would else never be in a lane. */
    private List<Expr> toHold(Collection<Expr> wanted) {
        Set<Expr> held = new LinkedHashSet<>();
        for (Expr e : wanted) {
            if (!e.varies() || (e.op() == Op.INPUT && !(isGathered(e) && lanes.containsKey(e)))) {
                held.add(e);
            }
        }
        return new ArrayList<>(held);
    }

    private void add(PassPlan pass, List<Stage> into) {
        int moment = timeline.tick();
        for (Expr e : pass.own()) {
            computedAt.put(e, moment);
            if (e.op().looksUp()) {
                lane(e);
            }
        }
        for (Expr e : pass.held()) {
            computedAt.putIfAbsent(e, moment);
            lane(e);
        }
        for (Expr e : pass.borrowed()) {
            if (isReadFromLane(e, pass)) {
                lane(e);
            }
        }
        int operand = gathersByIndex(pass) ? pass.held().get(0).operand() : -1;
        into.add(
                operand < 0
                        ? new Stage.Run(passes.size())
                        : new Stage.Gather(
                                passes.size(),
                                operand,
                                program.formula.access(operand).inRows()));
        passes.add(pass);
    }

    boolean gathersByIndex(PassPlan pass) {
        return pass.kind() == Kind.GATHER
                && program.formula.access(pass.held().get(0).operand()).isIndexed();
    }

    int laneNumber(Expr e) {
        return requireNonNull(lanes.get(e)).number();
    }

    /** Whether a pass that does not compute a value finds it in a scratch lane. */
    boolean isReadFromLane(Expr e, PassPlan pass) {
        if (pass.kind() == Kind.LOOKUP) {
            return true;
        } else if (e.op() != Op.INPUT) {
            return e.varies();
        }
        return pass.kind() == Kind.SCATTER
                || pass.kind() == Kind.STORE
                || (pass.kind() == Kind.ARITHMETIC && isGathered(e));
    }

    /** The lane of a value that the present stage uses. */
    private Lane lane(Expr e) {
        Lane lane = lanes.get(e);
        if (lane == null) {
            lane = timeline.open(requireNonNull(computedAt.get(e)));
            lanes.put(e, lane);
        }
        return timeline.use(lane);
    }

    /** A new lane for a value that the present stage writes. */
    private Lane open(Expr e) {
        Lane lane = timeline.open();
        lanes.put(e, lane);
        return lane;
    }

    /** Where a shared leaf that is no constant has its number. */
    int place(Expr leaf) {
        return switch (leaf.op()) {
            case STEP -> requireNonNull(stepPlaces.get(leaf.loop())) + leaf.lane();
            case ENTRY -> requireNonNull(entryPlaces.get(leaf));
            default -> leaf.lane();
        };
    }

    private Stage draw(Expr block) {
        if (randomPass < 0) {
            randomPass = passes.size();
            passes.add(new PassPlan(Kind.RANDOM, List.of(), List.of(), List.of()));
        }
        timeline.tick();
        Lane[] words = new Lane[Draws.WORDS];
        Arrays.fill(words, open(block));
        for (Expr e : program.reads.keySet()) {
            if (e.op() == Op.RANDOM && e.arg(0) == block) {
                words[e.lane()] = open(e);
            }
        }
        int[] steps = new int[block.args().size() - 2];
        int[] counts = new int[steps.length];
        for (int k = 0; k < steps.length; k++) {
            steps[k] = place(block.arg(k + 2));
            counts[k] = block.arg(k + 2).loop().count;
        }
        return new Stage.Draw(randomPass, place(block.arg(0)), block.lane(), steps, counts, words);
    }

    /** The starts and the tables that a loop takes from lanes. */
    private static List<Expr> handedTo(LoopBody body) {
        List<Expr> values = new ArrayList<>();
        for (Expr state : body.nexts.keySet()) {
            values.add(state.arg(0));
        }
        for (Expr entry : body.entries) {
            values.addAll(entry.varies() ? entry.args() : List.of());
        }
        return values;
    }

    private void repeat(LoopBody body, List<Stage> into) {
        Loop loop = body.loop;
        int step = placeCount;
        placeCount += 2;
        stepPlaces.put(loop, step);
        timeline.tick();
        for (Expr state : body.nexts.keySet()) {
            into.add(new Stage.Copy(lane(state.arg(0)), open(state)));
        }
        Map<Expr, Lane[]> histories = histories(body);

        int start = timeline.tick();
        List<Stage> each = new ArrayList<>();
        for (Expr entry : body.entries) {
            each.add(lookUp(entry, step));
        }
        Set<Expr> wanted = new LinkedHashSet<>(body.nexts.values());
        for (Expr result : body.results) {
            wanted.add(LoopBody.source(result));
        }
        plan(loop, wanted, List.of(), each);
        timeline.tick();
        for (Map.Entry<Expr, Lane[]> history : histories.entrySet()) {
            for (Lane lane : history.getValue()) {
                timeline.use(lane);
            }
            each.add(new Stage.Keep(step, lane(history.getKey()), history.getValue()));
        }
        into.add(new Stage.Repeat(loop.count, step, each, advance(body)));
        timeline.endLoop(start);

        timeline.tick();
        for (Expr result : body.results) {
            if (!lanes.containsKey(result)) {
                into.add(new Stage.Copy(lane(LoopBody.source(result)), open(result)));
            }
        }
    }

    /** For each value that is wanted before the last step, a lane for each step. Unwanted steps share one. */
    private Map<Expr, Lane[]> histories(LoopBody body) {
        Map<Expr, Lane[]> histories = new LinkedHashMap<>();
        for (Expr result : body.results) {
            if (result.lane() < body.loop.count - 1) {
                Lane[] history = histories.get(LoopBody.source(result));
                if (history == null) {
                    history = new Lane[body.loop.count];
                    Arrays.fill(history, timeline.open());
                    histories.put(LoopBody.source(result), history);
                }
                if (history[result.lane()] == history[body.loop.count - 1]) {
                    history[result.lane()] = timeline.open();
                }
                lanes.put(result, history[result.lane()]);
            }
        }
        return histories;
    }

    private Stage lookUp(Expr entry, int step) {
        int count = entry.args().size();
        if (entry.varies()) {
            Lane[] table = new Lane[count];
            for (int k = 0; k < count; k++) {
                table[k] = lane(entry.arg(k));
            }
            return new Stage.Fetch(step, table, open(entry));
        }
        int[] places = new int[count];
        double[] constants = new double[count];
        for (int k = 0; k < count; k++) {
            places[k] = entry.arg(k).op() == Op.CONSTANT ? -1 : place(entry.arg(k));
            constants[k] = entry.arg(k).value();
        }
        entryPlaces.put(entry, placeCount);
        return new Stage.Share(step, places, constants, placeCount++);
    }

    /** States that take each other's values go through spare lanes. */
    private List<Stage> advance(LoopBody body) {
        List<Stage> first = new ArrayList<>();
        List<Stage> then = new ArrayList<>();
        for (Map.Entry<Expr, Expr> change : body.nexts.entrySet()) {
            Lane next = lane(change.getValue());
            Lane state = lane(change.getKey());
            if (next != state && body.nexts.containsKey(change.getValue())) {
                Lane spare = timeline.open();
                first.add(new Stage.Copy(next, spare));
                then.add(new Stage.Copy(spare, state));
            } else if (next != state) {
                then.add(new Stage.Copy(next, state));
            }
        }
        first.addAll(then);
        return first;
    }
}
