package io.github.kinelane.compiler.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Differentiates expressions by the chain rule, given the rates of their leaves. Other leaves are constant. */
public final class TimeDerivative {
    private final Map<Expr, Expr> rates = new HashMap<>();

    /** Declares that each of the values changes at the matching rate. */
    public TimeDerivative given(List<Expr> values, List<Expr> theirRates) {
        for (int k = 0; k < values.size(); k++) {
            rates.put(values.get(k), theirRates.get(k));
        }
        return this;
    }

    public Vec3 of(Vec3 vector) {
        return vector.map(this::of);
    }

    public Expr of(Expr e) {
        Expr rate = rates.get(e);
        if (rate == null) {
            rate = e.args().isEmpty()
                    ? Expr.ZERO
                    : e.op().rate(e, e.args().stream().map(this::of).toList());
            rates.put(e, rate);
        }
        return rate;
    }
}
