package io.github.kinelane.compiler.graph;

import io.github.kinelane.compiler.code.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node of the graph does. All that the compiler knows of a primitive is in its constant here: its value, its
 * rate of change, and either its instruction or its expansion into others.
 */
public enum Op {
    CONSTANT,
    /** One lane of one operand: a different value for each item. */
    INPUT,
    /** A value that all items of a call share. */
    UNIFORM,
    /** The number of a {@link Loop}'s step: counted up in lane 0, and down in lane 1. */
    STEP,
    /** What a loop carries from step to step, and its start. */
    STATE,
    /** A table with a value for each step of a loop. */
    ENTRY,
    /** A value of a loop's body through all steps: that value, and then each state that it needs with its next. */
    HISTORY,
    /** A history at the step that the lane gives. */
    AT,
    /** Four {@link Draws}: the seed's two halves, and the steps of the loops around. The lane numbers the block. */
    RANDOM_BLOCK,
    /** One number of a block, between 0 and 1. */
    RANDOM,
    /** A number of a table: the index of its row, and an {@link #INPUT} that stands for its column. */
    LOOKUP {
        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Expr.ZERO;
        }
    },
    /** The same between two rows. It is one operation, so that one number is moved to a lane and not two. */
    INTERPOLATION {
        @Override
        Expr rate(Expr e, List<Expr> d) {
            Expr next = Expr.node(FLOOR, e.arg(0)).plus(1);
            return Expr.node(LOOKUP, next, e.arg(1))
                    .minus(Expr.node(LOOKUP, e.arg(0), e.arg(1)))
                    .times(d.get(0));
        }
    },

    ADD(new Instruction.Infix(Operator.PLUS, "ADD")) {
        @Override
        double value(double[] x) {
            return x[0] + x[1];
        }

        @Override
        Expr of(List<Expr> x) {
            return x.get(0).plus(x.get(1));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return d.get(0).plus(d.get(1));
        }
    },
    /** A sum that is never regrouped with others. It becomes an {@link #ADD} or an {@link #FMA} at the very end. */
    ORDERED_ADD(ADD.instruction) {
        @Override
        double value(double[] x) {
            return ADD.value(x);
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return ADD.rate(e, d);
        }
    },

    MUL(new Instruction.Infix(Operator.TIMES, "MUL")) {
        @Override
        double value(double[] x) {
            return x[0] * x[1];
        }

        @Override
        Expr of(List<Expr> x) {
            return x.get(0).times(x.get(1));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return d.get(0).times(e.arg(1)).plus(e.arg(0).times(d.get(1)));
        }
    },
    DIV(new Instruction.Infix(Operator.OVER, "DIV")) {
        @Override
        double value(double[] x) {
            return x[0] / x[1];
        }

        @Override
        boolean hasPoles() {
            return true;
        }

        @Override
        Expr of(List<Expr> x) {
            return x.get(0).overExactly(x.get(1));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return d.get(0).minus(e.times(d.get(1))).over(e.arg(1));
        }
    },
    NEG(new Instruction.Negation()) {
        @Override
        double value(double[] x) {
            return -x[0];
        }

        @Override
        Expr of(List<Expr> x) {
            return x.get(0).negate();
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return d.get(0).negate();
        }
    },
    ABS(new Instruction.OfMath("abs", "ABS", true)) {
        @Override
        double value(double[] x) {
            return Math.abs(x[0]);
        }

        @Override
        Expr of(List<Expr> x) {
            return x.get(0).abs();
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return e.arg(0).below(0).pick(d.get(0).negate(), d.get(0));
        }
    },
    SQRT(new Instruction.OfMath("sqrt", "SQRT", false)) {
        @Override
        double value(double[] x) {
            return Math.sqrt(x[0]);
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return d.get(0).times(0.5).over(e);
        }

        @Override
        boolean hasPoles() {
            return true;
        }
        /** Zero at zero, which gives a zero vector's length the gradient zero. */
        @Override
        Expr share(Expr e, int arg, Expr slope) {
            return e.isZero().pick(Expr.ZERO, super.share(e, arg, slope));
        }
    },
    /** The smaller of two; NaN if either is. */
    MIN(new Instruction.OfMath("min", "MIN", true)) {
        @Override
        double value(double[] x) {
            return Math.min(x[0], x[1]);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return x.get(1).isOrdinaryConstant() ? x.get(0).clampedAbove(x.get(1)) : of(x);
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return e.arg(1).below(e.arg(0)).pick(d.get(1), d.get(0));
        }
    },
    MAX(new Instruction.OfMath("max", "MAX", true)) {
        @Override
        double value(double[] x) {
            return Math.max(x[0], x[1]);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return x.get(1).isOrdinaryConstant() ? plain.clampedBelow(x.get(0), x.get(1)) : of(x);
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return e.arg(0).below(e.arg(1)).pick(d.get(1), d.get(0));
        }
    },
    /** a·b + c, rounded once. */
    FMA(new Instruction.OfMath("fma", "FMA", true)) {
        @Override
        double value(double[] x) {
            return Math.fma(x[0], x[1], x[2]);
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return MUL.rate(e, d).plus(d.get(2));
        }
    },
    /** a &lt; b ? c : d. */
    IF_LESS(new Instruction.Infix(Operator.LESS, "LT")) {
        @Override
        double value(double[] x) {
            return x[0] < x[1] ? x[2] : x[3];
        }

        @Override
        Expr of(List<Expr> x) {
            return new Condition(this, x.get(0), x.get(1)).pick(x.get(2), x.get(3));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Condition.of(e).pick(d.get(2), d.get(3));
        }
    },
    /** a == b ? c : d. */
    IF_EQUAL(new Instruction.Infix(Operator.EQUAL, "EQ")) {
        @Override
        double value(double[] x) {
            return x[0] == x[1] ? x[2] : x[3];
        }

        @Override
        Expr of(List<Expr> x) {
            return new Condition(this, x.get(0), x.get(1)).pick(x.get(2), x.get(3));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return IF_LESS.rate(e, d);
        }
    },
    /** A product, and a factor of it. Where the factor is zero so is this, even if the rest is NaN or infinite. */
    VANISHING {
        @Override
        Expr of(List<Expr> x) {
            return x.get(0).vanishingWith(x.get(1));
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return x.get(1).isZero().pick(Expr.ZERO, x.get(0));
        }

        /** A product that is zero can still change. So it counts as constant only where it was NaN. */
        @Override
        Expr rate(Expr e, List<Expr> d) {
            Condition isNumber = new Condition(IF_EQUAL, e.arg(0), e.arg(0));
            return isNumber.pick(d.get(0), e.arg(1).isZero().pick(Expr.ZERO, d.get(0)));
        }
    },
    /** The nearest whole number. */
    ROUND {
        @Override
        double value(double[] x) {
            return Math.rint(x[0]);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.round(x.get(0), 1);
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Expr.ZERO;
        }
    },
    /** The greatest whole number that is not above the argument. */
    FLOOR {
        @Override
        double value(double[] x) {
            return Math.floor(x[0]);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.floor(x.get(0));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Expr.ZERO;
        }
    },
    SIN {
        @Override
        double value(double[] x) {
            return StrictMath.sin(x[0]);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.turn(x.get(0)).im();
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return e.arg(0).cos().times(d.get(0));
        }
    },
    COS {
        @Override
        double value(double[] x) {
            return StrictMath.cos(x[0]);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.turn(x.get(0)).re();
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return e.arg(0).sin().times(d.get(0)).negate();
        }
    },
    /**
     * The sine and cosine up to a sign that they share, and with an absolute error only: all that a quaternion needs.
     */
    UNSIGNED_SIN {
        @Override
        double value(double[] x) {
            return SIN.value(x);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.unsignedTurn(x.get(0)).im();
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Expr.node(UNSIGNED_COS, e.arg(0)).times(d.get(0));
        }
    },
    UNSIGNED_COS {
        @Override
        double value(double[] x) {
            return COS.value(x);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.unsignedTurn(x.get(0)).re();
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Expr.node(UNSIGNED_SIN, e.arg(0)).times(d.get(0)).negate();
        }
    },
    /** The sign that those two lack. Of a constant they lack none. */
    DROPPED_SIGN {
        @Override
        double value(double[] x) {
            return 1;
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.droppedSign(x.get(0));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Expr.ZERO;
        }
    },
    ATAN2 {
        @Override
        double value(double[] x) {
            return StrictMath.atan2(x[0], x[1]);
        }

        @Override
        boolean hasPoles() {
            return true;
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.atan2(x.get(0), x.get(1));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            Expr y = e.arg(0);
            Expr x = e.arg(1);
            return d.get(0).times(x).minus(y.times(d.get(1))).over(x.squared().plus(y.squared()));
        }
    },
    /** The same with all of {@link Math#atan2}'s care for signs of zero, infinities and extreme sizes. */
    FULL_ATAN2 {
        @Override
        double value(double[] x) {
            return ATAN2.value(x);
        }

        @Override
        boolean hasPoles() {
            return true;
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.fullAtan2(x.get(0), x.get(1));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return ATAN2.rate(e, d);
        }
    },

    POW {
        @Override
        double value(double[] x) {
            return StrictMath.pow(x[0], x[1]);
        }

        @Override
        boolean hasPoles() {
            return true;
        }

        @Override
        Expr of(List<Expr> x) {
            return x.get(0).pow(x.get(1));
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.pow(x.get(0), x.get(1));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            Expr x = e.arg(0);
            Expr y = e.arg(1);
            Expr byBase = y.times(x.pow(y.plus(-1))).vanishingWith(y);
            Expr byExponent = e.times(Expr.node(LOG, x)).vanishingWith(e);
            return byBase.times(d.get(0)).plus(byExponent.times(d.get(1)));
        }
    },

    EXP {
        @Override
        double value(double[] x) {
            return StrictMath.exp(x[0]);
        }

        @Override
        boolean hasPoles() {
            return true;
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.exp(x.get(0));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return e.times(d.get(0));
        }
    },
    LOG {
        @Override
        double value(double[] x) {
            return StrictMath.log(x[0]);
        }

        @Override
        boolean hasPoles() {
            return true;
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.log(x.get(0));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return d.get(0).over(e.arg(0));
        }
    },
    /** The logarithm of a positive normal number, to ten digits. */
    ROUGH_LOG {
        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.roughLog(x.get(0));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return LOG.rate(e, d);
        }
    },
    /** cos(θ/2) from θ², fastest for turns of up to π. */
    HALF_COS {
        @Override
        double value(double[] x) {
            return StrictMath.cos(Math.sqrt(x[0]) / 2);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.halfCos(x.get(0));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Expr.node(HALF_SINC, e.arg(0)).times(-0.25).times(d.get(0));
        }
    },
    /** sin(θ/2) / θ from θ², likewise. */
    HALF_SINC {
        @Override
        double value(double[] x) {
            return x[0] == 0 ? 0.5 : StrictMath.sin(Math.sqrt(x[0]) / 2) / Math.sqrt(x[0]);
        }

        @Override
        Expr expand(Elementary plain, List<Expr> x) {
            return plain.halfSinc(x.get(0));
        }

        @Override
        Expr rate(Expr e, List<Expr> d) {
            return Elementary.halfSincSlope(e).times(d.get(0));
        }
    },

    // Only expansions make the rest, so nothing asks for their values or rates.

    /** The number whose exponent field is the low bits of the argument's significand, and whose other bits are zero. */
    BITS_TO_EXPONENT(new Instruction.ExponentShift(true)),
    /**
     * The reverse: a positive number's exponent field, in the low bits of 2 to the power of the significand's length.
     */
    EXPONENT_TO_BITS(new Instruction.ExponentShift(false)),
    /** An equivalent angle that is small enough for the sine and cosine polynomials. */
    TAME(new Instruction.Limited(0, "reduce")) {
        @Override
        public double limit(Real real) {
            return real.angleLimit();
        }
    },
    /** For a θ² that is small enough the second argument, which is a polynomial for {@link #HALF_COS}. */
    SMALL_HALF_COS(new Instruction.Limited(1, "halfCos")) {
        @Override
        public double limit(Real real) {
            return Elementary.SMALL_TURN;
        }
    },
    SMALL_HALF_SINC(new Instruction.Limited(1, "halfSinc")) {
        @Override
        public double limit(Real real) {
            return Elementary.SMALL_TURN;
        }
    };

    /** Null for a leaf, for structure, and for what expands into others. */
    public final @Nullable Instruction instruction;

    Op() {
        this(null);
    }

    Op(@Nullable Instruction instruction) {
        this.instruction = instruction;
    }

    /** Whether the node picks one of two values by a comparison. */
    public boolean isChoice() {
        return this == IF_LESS || this == IF_EQUAL;
    }

    boolean isOfLoop() {
        return this == STEP || this == STATE || this == ENTRY || this == HISTORY || this == AT;
    }

    /** Whether the stages between passes give the node its value. Its arguments then only say where from. */
    public boolean isStructure() {
        return isOfLoop() || this == RANDOM_BLOCK || this == RANDOM || looksUp();
    }

    public boolean looksUp() {
        return this == LOOKUP || this == INTERPOLATION;
    }

    boolean alwaysVaries() {
        return this == INPUT || this == STATE || this == HISTORY || this == RANDOM_BLOCK;
    }

    /** Whether the result is one of the arguments. */
    boolean picks() {
        return isChoice() || this == MIN || this == MAX || this == VANISHING;
    }

    /** Whether the result or its rate can be NaN or infinite for ordinary arguments. */
    boolean hasPoles() {
        return false;
    }

    /** The magnitude of the first argument from which only scalar code is right, or 0 if there is none. */
    public double limit(Real real) {
        return 0;
    }

    /** The result for constant arguments. */
    double value(double[] x) {
        throw new IllegalStateException(this + " has no constant value");
    }

    /** The node for these arguments, folded where it can be. */
    Expr of(List<Expr> x) {
        return Expr.node(this, x);
    }

    /** The same value from operations that have instructions. */
    Expr expand(Elementary plain, List<Expr> x) {
        return of(x);
    }

    /** How fast a node changes when its arguments change at the rates {@code d}. */
    Expr rate(Expr e, List<Expr> d) {
        throw new IllegalStateException(this + " has no derivative");
    }

    /** What a node's slope adds to that of one argument. A rate is linear, so it serves in reverse too. */
    Expr share(Expr e, int arg, Expr slope) {
        List<Expr> only = new ArrayList<>(Collections.nCopies(e.args().size(), Expr.ZERO));
        only.set(arg, slope);
        return rate(e, only);
    }
}
