package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Source over Vector API values. It has no helper calls, since vectors that cross a call are boxed. */
final class VectorBody extends Body {

    private final Body invariants;
    private final boolean tabled;
    private final @Nullable Body apart;
    private final Map<Expr, String> shared = new HashMap<>();
    private final Map<String, String> masks = new HashMap<>();

    /**
     * If {@code tabled}, all but a few shared values are read from memory instead of taking up registers. With
     * {@code apart}, they are computed there.
     */
    VectorBody(Real real, Body invariants, boolean tabled, @Nullable Body apart) {
        super(real, "v");
        this.invariants = invariants;
        this.tabled = tabled;
        this.apart = apart;
    }

    @Override
    String type() {
        return real.title + "Vector";
    }

    @Override
    String compute(Expr e) {
        if (!e.varies()) {
            if (!shared.containsKey(e)) {
                shared.put(e, share(e));
            }
            return HotSpot.broadcast(real, requireNonNull(shared.get(e)));
        }
        if (e.op().isChoice()) {
            return format(
                    "$1.blend($0, " + mask(Condition.of(e)) + ")", e.args().subList(2, 4));
        }
        if (e.op() == Op.MUL && e.arg(1).is(2)) {
            return format(Op.ADD.vectorSource, List.of(e.arg(0), e.arg(0)));
        }
        return e.op() == Op.ADD ? sum(e, e.op().vectorSource, Op.lanewise("SUB", 2)) : apply(e.op().vectorSource, e);
    }

    private String share(Expr e) {
        String slot = Integer.toString(shared.size());
        if (apart != null && e.op() != Op.CONSTANT) {
            apart.store("table", slot, e);
            return apart.load("table", slot);
        }
        if (!tabled || shared.size() < HotSpot.SPARE_REGISTERS) {
            return e.op() == Op.CONSTANT
                    ? invariants.name(e)
                    : HotSpot.passAsBits(real, invariants, invariants.name(e));
        }
        invariants.store("table", slot, e);
        return invariants.load("table", slot);
    }

    private String mask(Condition condition) {
        String source = format(condition.op().vectorSource, List.of(condition.left(), condition.right()));
        String mask = masks.get(source);
        if (mask == null) {
            mask = local("VectorMask<" + real.title + ">", source);
            masks.put(source, mask);
        }
        return mask;
    }

    @Override
    String load(String array, String index) {
        return type() + ".fromArray(SPECIES, " + array + ", " + index + ")";
    }

    @Override
    void store(String array, String index, Expr value) {
        line(HotSpot.exactly(real, name(value)) + ".intoArray(" + array + ", " + index + ");");
    }
}
