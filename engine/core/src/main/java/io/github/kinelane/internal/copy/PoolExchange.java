package io.github.kinelane.internal.copy;

import io.github.kinelane.Order;
import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.Constraint;
import io.github.kinelane.internal.generated.IntakeKernels;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/** Copies a pool's items in and out with the very numbers that its lanes hold. */
public final class PoolExchange extends Exchange {
    private final @Nullable Rule rule;

    public PoolExchange(Lanes lanes, int width, @Nullable Rule rule) {
        super(lanes, width);
        this.rule = rule;
    }

    public boolean holdsRotations() {
        return rule != null;
    }

    @Override
    public void set(int index, double[] numbers) {
        Checks.storable(numbers, width, index, lanes.floats);
        if (rule == null && !meets(index, index + 1, numbers, 0, width)) {
            lanes.setItem(index, numbers, width);
            return;
        }
        try (Item room = Item.borrow(width)) {
            System.arraycopy(numbers, 0, room.numbers, 0, width);
            lanes.setItem(index, rule == null ? room.numbers : cleaned(rule, room.numbers, index), width);
        }
    }

    @Override
    public void get(int index, double[] out) {
        lanes.getItem(index, out, width);
    }

    private double[] cleaned(Rule given, double[] item, int index) {
        try {
            given.cleaner().accept(item, Rule.slack(lanes.floats));
        } catch (IllegalArgumentException e) {
            throw Checks.atItem(index, e);
        }
        return item;
    }

    @Override
    protected Verdict survey(Workspace space, CallerItems source, int from, int to) {
        if (areCleanFrames(space, source, from, to)) {
            return Verdict.CLEAN;
        }

        if (!source.isWithin(space, from, to, limit())) {
            for (int item = from; item < to; item++) {
                for (int lane = 0; lane < width; lane++) {
                    Checks.storable(source.get(item, lane), item, lanes.floats);
                }
            }
        }
        if (rule == null) {
            return Verdict.CLEAN;
        }
        Verdict verdict =
                to - from < ArrayCopies.FEW ? Verdict.ITEM_BY_ITEM : surveyRotations(space, rule, source, from, to);
        if (verdict == Verdict.ITEM_BY_ITEM) {
            oneByOne(rule, source, from, to, false);
        }
        return verdict;
    }

    /** Checks the usual case quickly: finite frames whose quaternions have unit length. */
    private boolean areCleanFrames(Workspace space, CallerItems source, int from, int to) {
        return rule != null
                && rule.firstLane() == Rule.IN_FRAME
                && source instanceof CallerItems.Interleaved items
                && ArrayCopies.arePoses(items.array, items.start(from), width, to - from, surveySlack())
                && ((width == Order.POSE.frameWidth() && (source.floats() || !lanes.floats))
                        || source.isWithin(space, from, to, limit()));
    }

    /** A survey allows half the slack, so that a kernel's rounding lets no item pass that would be normalised alone. */
    private double surveySlack() {
        return Rule.slack(lanes.floats) / 2;
    }

    private Verdict surveyRotations(Workspace space, Rule given, CallerItems source, int from, int to) {

        boolean floats = lanes.floats && source.floats();
        Lanes tile = space.tile(Lanes.slot(0, floats));
        Lanes tally = Tally.start(space, floats);
        for (int start = from; start < to; start += Plan.TILE) {
            int count = Math.min(Plan.TILE, to - start);
            source.read(space, start, start + count, tile, 0, Math.min(width, tile.width));

            IntakeKernels.surveyRotations(
                            space.inner(),
                            given.constraint(),
                            /* before= */ tally,
                            /* rotations= */ tile.from(given.firstLane()),
                            surveySlack(),
                            tally)
                    .exactly()
                    .run(space, 0, count);
        }
        Verdict verdict = Tally.verdict(tally);
        return verdict == Verdict.UNNORMALISED && given.constraint() != Constraint.UNIT_QUATERNION
                ? Verdict.ITEM_BY_ITEM
                : verdict;
    }

    private void oneByOne(Rule given, CallerItems source, int from, int to, boolean writes) {
        try (Item room = Item.borrow(width)) {
            for (int item = from; item < to; item++) {
                cleaned(given, source.getItem(item, room.numbers), item);
                if (writes) {
                    lanes.setItem(item, room.numbers, width);
                }
            }
        }
    }

    @Override
    protected void take(Workspace space, CallerItems source, int from, int to, Verdict verdict) {
        if (rule != null && verdict == Verdict.ITEM_BY_ITEM) {
            oneByOne(rule, source, from, to, true);
        } else if (rule != null && verdict == Verdict.UNNORMALISED) {
            takeNormalised(space, rule, source, from, to);
        } else if (lanes.detour == null) {
            source.read(space, from, to, lanes, from, width);
        } else if (lanes.goesItemByItem(width)) {
            try (Item room = Item.borrow(width)) {
                for (int item = from; item < to; item++) {
                    lanes.setItem(item, source.getItem(item, room.numbers), width);
                }
            }
        } else {
            Lanes slot = Lanes.slot(0, lanes.floats);
            for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
                source.read(space, start, Plan.tileEnd(start, to), space.tile(slot), start % Plan.TILE, width);
                lanes.detour.store(space, start, Plan.tileEnd(start, to), width, slot);
            }
        }
    }

    /** Normalises in doubles, so that a float is rounded once. */
    private void takeNormalised(Workspace space, Rule given, CallerItems source, int from, int to) {
        Lanes slot = Lanes.slot(0, false);
        Lanes q = (lanes.floats ? slot : lanes).from(given.firstLane());
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int end = Plan.tileEnd(start, to);
            source.read(
                    space,
                    start,
                    end,
                    lanes.floats ? space.tile(slot) : lanes,
                    lanes.floats ? start % Plan.TILE : start,
                    width);
            IntakeKernels.normalise(space.inner(), q, Rule.slack(lanes.floats), q)
                    .exactly()
                    .run(space, start, end);
            if (lanes.floats) {
                Moves.fromTile(space.tile(slot), lanes, start, end, width);
            }
        }
    }

    @Override
    protected void give(Workspace space, CallerItems target, int from, int to) {
        if (lanes.detour == null) {
            target.write(space, from, to, lanes, from);
            return;
        }
        if (lanes.goesItemByItem(width)) {
            try (Item room = Item.borrow(width)) {
                for (int item = from; item < to; item++) {
                    lanes.getItem(item, room.numbers, width);
                    target.setItem(item, room.numbers);
                }
            }
            return;
        }
        Lanes slot = Lanes.slot(0, lanes.floats);
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            lanes.detour.load(space, start, Plan.tileEnd(start, to), target.width, slot);
            target.write(space, start, Plan.tileEnd(start, to), space.tile(slot), start % Plan.TILE);
        }
    }
}
