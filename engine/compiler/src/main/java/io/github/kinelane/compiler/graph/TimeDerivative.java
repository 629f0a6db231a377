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
            rate = derive(e);
            rates.put(e, rate);
        }
        return rate;
    }

    private Expr derive(Expr e) {
        return switch (e.op()) {
            case CONSTANT, INPUT, UNIFORM, ROUND, BITS_TO_EXPONENT, EXPONENT_TO_BITS -> Expr.ZERO;
            case ADD -> of(e.arg(0)).plus(of(e.arg(1)));
            case NEG -> of(e.arg(0)).negate();
            case TAME -> of(e.arg(0));
            case MUL -> ofProduct(e.arg(0), e.arg(1));
            case FMA -> ofProduct(e.arg(0), e.arg(1)).plus(of(e.arg(2)));
            case DIV -> of(e.arg(0)).minus(e.times(of(e.arg(1)))).over(e.arg(1));
            case ABS -> e.arg(0).below(0).pick(of(e.arg(0)).negate(), of(e.arg(0)));
            case SQRT -> of(e.arg(0)).times(0.5).over(e);
            case IF_LESS, IF_EQUAL -> Condition.of(e).pick(of(e.arg(2)), of(e.arg(3)));
            case SIN -> e.arg(0).cos().times(of(e.arg(0)));
            case COS -> e.arg(0).sin().times(of(e.arg(0))).negate();
            case UNSIGNED_SIN -> Expr.node(Op.UNSIGNED_COS, e.arg(0)).times(of(e.arg(0)));
            case UNSIGNED_COS ->
                Expr.node(Op.UNSIGNED_SIN, e.arg(0)).times(of(e.arg(0))).negate();
            case ATAN2 -> ofAngle(e.arg(0), e.arg(1));
            case MIN -> e.arg(0).below(e.arg(1)).pick(of(e.arg(0)), of(e.arg(1)));
            case MAX -> e.arg(0).below(e.arg(1)).pick(of(e.arg(1)), of(e.arg(0)));
            case EXP -> e.times(of(e.arg(0)));
            case LOG -> of(e.arg(0)).over(e.arg(0));
        };
    }

    private Expr ofProduct(Expr a, Expr b) {
        return of(a).times(b).plus(a.times(of(b)));
    }

    private Expr ofAngle(Expr y, Expr x) {
        return of(y).times(x).minus(y.times(of(x))).over(x.squared().plus(y.squared()));
    }
}
