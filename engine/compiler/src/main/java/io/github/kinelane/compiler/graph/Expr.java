package io.github.kinelane.compiler.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A symbolic number. Equal expressions are one object, zeros and ones fold away, and signs float outwards, where sums
 * absorb them.
 */
public final class Expr {

    public static final Expr ZERO = of(0);
    public static final Expr ONE = of(1);
    public static final Expr NAN = of(Double.NaN);

    /** What makes a node differ from others. Not a record, whose generated methods are slow to link. */
    static final class Key {
        final Op op;
        final List<Expr> args;
        final double value;
        final int operand;
        final int lane;
        final @Nullable Loop loop;
        private final int hash;

        Key(Op op, List<Expr> args, double value, int operand, int lane, @Nullable Loop loop) {
            this.op = op;
            this.args = args;
            this.value = value;
            this.operand = operand;
            this.lane = lane;
            this.loop = loop;
            int mixed = 31 * (31 * (31 * args.hashCode() + op.ordinal()) + operand) + lane;
            hash = (mixed + Double.hashCode(value) + Objects.hashCode(loop)) * 0x9E3779B9;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && op == key.op
                    && Double.compare(value, key.value) == 0
                    && operand == key.operand
                    && lane == key.lane
                    && loop == key.loop
                    && args.equals(key.args);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** Null for constants. Those belong to every graph, and are compared by value. */
    private final @Nullable Graph graph;

    private final Key key;
    private final boolean varies;
    /** When the definition wrote this value, or the one that it was rewritten from. It is 0 if that is not known. */
    int rank;

    private final @Nullable Loop scope;

    Expr(@Nullable Graph graph, Key key) {
        this.graph = graph;
        this.key = key;
        boolean anyVaries = key.op.alwaysVaries();
        Loop innermost = null;
        for (Expr arg : key.args) {
            // A table of anything but plain shared numbers is kept in lanes.
            anyVaries |= arg.varies || (key.op == Op.ENTRY && !arg.isSharedLeaf());
            if (Loop.isWithin(arg.scope, innermost)) {
                innermost = arg.scope;
            } else if (!Loop.isWithin(innermost, arg.scope)) {
                throw Loop.leaked();
            }
        }
        varies = anyVaries;
        scope = key.loop == null ? innermost : key.op == Op.HISTORY || key.op == Op.AT ? key.loop.outer : key.loop;
    }

    /** A constant. Zero has no sign here, so that it is one node. */
    public static Expr of(double value) {
        return exactly(value + 0.0);
    }

    /** A constant that may be −0. */
    public static Expr exactly(double value) {
        return new Expr(null, new Key(Op.CONSTANT, List.of(), value, 0, 0, null));
    }

    /** The node exactly as given, or its value if the arguments are all constants. */
    public static Expr node(Op op, Expr... args) {
        return node(op, List.of(args));
    }

    static Expr node(Op op, List<Expr> args) {
        Graph graph = graphOf(args);
        if (graph != null) {
            return graph.intern(new Key(op, List.copyOf(args), 0, 0, 0, null));
        }
        double[] values = new double[args.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = args.get(k).value();
        }
        return exactly(op.value(values));
    }

    private static @Nullable Graph graphOf(List<Expr> args) {
        Graph graph = null;
        for (Expr arg : args) {
            if (graph != null && arg.graph != null && arg.graph != graph) {
                throw foreign();
            }
            graph = arg.graph != null ? arg.graph : graph;
        }
        return graph;
    }

    static IllegalArgumentException foreign() {
        return new IllegalArgumentException("a value from one formula is used in another");
    }

    /** Every node that the roots depend on, each after its arguments. A chain may be longer than any stack allows. */
    public static List<Expr> reachable(Collection<Expr> roots) {
        Set<Expr> seen = new HashSet<>();
        List<Expr> order = new ArrayList<>();
        Deque<Expr> path = new ArrayDeque<>();
        Deque<Iterator<Expr>> left = new ArrayDeque<>(List.of(roots.iterator()));
        while (left.element().hasNext() || !path.isEmpty()) {
            if (!left.element().hasNext()) {
                left.pop();
                order.add(path.pop());
                continue;
            }
            Expr next = left.element().next();
            if (seen.add(next)) {
                path.push(next);
                left.push(next.args().iterator());
            }
        }
        return order;
    }

    /** The roots with each of the leaves replaced by the matching value. */
    public static List<Expr> substitute(List<Expr> roots, List<Expr> leaves, List<Expr> values) {
        Rewriter rewriter = new Rewriter();
        for (int k = 0; k < leaves.size(); k++) {
            rewriter.replace(leaves.get(k), values.get(k));
        }
        return rewriter.of(roots);
    }

    public Op op() {
        return key.op;
    }

    public List<Expr> args() {
        return key.args;
    }

    public Expr arg(int index) {
        return key.args.get(index);
    }

    public double value() {
        return key.value;
    }

    public int operand() {
        return key.operand;
    }

    public int lane() {
        return key.lane;
    }

    public int rank() {
        return rank;
    }

    /** Whether the value differs from item to item. */
    public boolean varies() {
        return varies;
    }

    /** Whether this is a number that all items share, and that is looked up rather than computed. */
    public boolean isSharedLeaf() {
        return !varies && (args().isEmpty() || op() == Op.ENTRY);
    }

    /** The innermost loop whose steps change this value, or null if none do. */
    public @Nullable Loop scope() {
        return scope;
    }

    /** The loop that this is a leaf, a history or a result of. */
    public Loop loop() {
        return Objects.requireNonNull(key.loop);
    }

    boolean belongsTo(Graph other) {
        return graph == null || graph == other;
    }

    public boolean is(double constant) {
        return op() == Op.CONSTANT && value() == constant;
    }

    /** Whether this is a constant that compares as other numbers do: in either precision, neither NaN nor −0. */
    boolean isOrdinaryConstant() {
        return op() == Op.CONSTANT && (Double.compare(value(), 0.0) == 0 || Math.abs(value()) >= Float.MIN_NORMAL);
    }

    public boolean isNegation() {
        return op() == Op.NEG;
    }

    /** This node without its outer negation, if it has one. */
    public Expr unsigned() {
        return isNegation() ? arg(0) : this;
    }

    /** The same operation on other arguments. */
    public Expr with(List<Expr> args) {
        return args.isEmpty() ? this : op().isStructure() ? withSameKey(args) : op().of(args);
    }

    private Expr withSameKey(List<Expr> args) {
        Graph home = key.loop != null ? key.loop.graph : Objects.requireNonNull(graphOf(args));
        return home.intern(new Key(key.op, List.copyOf(args), 0, key.operand, key.lane, key.loop));
    }

    public Expr negate() {
        if (op() == Op.CONSTANT) {
            return of(-value());
        }
        return isNegation() ? arg(0) : node(Op.NEG, this);
    }

    public Expr plus(Expr other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other : this;
        }
        if (op() == Op.CONSTANT && other.op() == Op.CONSTANT) {
            return of(value() + other.value());
        }
        if (isNegation() && other.isNegation()) {
            return arg(0).plus(other.arg(0)).negate();
        }
        return commutative(Op.ADD, other);
    }

    public Expr plus(double constant) {
        return plus(of(constant));
    }

    /** Java's own sum, which nothing regroups. Only a product that it takes may be fused with it. */
    public Expr plusInOrder(Expr other) {
        Expr neutral = exactly(-0.0);
        return equals(neutral) ? other : other.equals(neutral) ? this : node(Op.ORDERED_ADD, this, other);
    }

    /** Java's own negation, which gives zero a sign. */
    public Expr negateExactly() {
        return op() == Op.CONSTANT ? exactly(-value()) : negate();
    }

    public Expr minus(Expr other) {
        return plus(other.negate());
    }

    public Expr times(Expr other) {
        if (op() == Op.CONSTANT && other.op() != Op.CONSTANT) {
            return other.times(this);
        }
        if (op() == Op.CONSTANT) {
            return of(value() * other.value());
        }
        if (other.is(0) || other.is(1) || other.is(-1)) {
            return other.is(0) ? ZERO : other.is(1) ? this : negate();
        }
        Expr product = unsigned().commutative(Op.MUL, other.unsigned());
        return isNegation() == other.isNegation() ? product : product.negate();
    }

    public Expr times(double constant) {
        return times(of(constant));
    }

    /** This product, made zero wherever a factor of it is, whatever the other factors are. */
    Expr vanishingWith(Expr factor) {
        boolean folds = op() == Op.CONSTANT || factor.op() == Op.CONSTANT;
        return folds ? factor.isZero().pick(ZERO, this) : node(Op.VANISHING, this, factor);
    }

    private Expr commutative(Op op, Expr other) {
        Graph shared = graphOf(List.of(this, other));
        return shared != null && shared.has(op, other, this) ? node(op, other, this) : node(op, this, other);
    }

    /** The quotient, which is zero if this is the constant zero. */
    public Expr over(Expr other) {
        return is(0) && other.op() != Op.CONSTANT ? this : overExactly(other);
    }

    /** Java's own quotient. */
    public Expr overExactly(Expr other) {
        if (other.is(1)) {
            return this;
        }
        Expr quotient = node(Op.DIV, unsigned(), other.unsigned());
        return isNegation() == other.isNegation() ? quotient : quotient.negate();
    }

    public Expr reciprocal() {
        return ONE.over(this);
    }

    public Expr squared() {
        return times(this);
    }

    /** This·factor + addend, in exactly this order, for sums that must not be rearranged. */
    public Expr fma(Expr factor, Expr addend) {
        return node(Op.FMA, this, factor, addend);
    }

    /** The smallest whole powers are products. */
    public Expr pow(Expr exponent) {
        if (op() == Op.CONSTANT || exponent.op() != Op.CONSTANT) {
            return node(Op.POW, this, exponent);
        }
        int whole = (int) exponent.value();
        if (whole != exponent.value() || whole < -1 || whole > 4) {
            return node(Op.POW, this, exponent);
        }
        return whole < 0 ? reciprocal() : whole == 0 ? ONE : pow(of(whole - 1)).times(this);
    }

    public Expr abs() {
        return node(Op.ABS, unsigned());
    }

    public Expr sqrt() {
        return node(Op.SQRT, this);
    }

    /** The nearest whole number, for magnitudes below a quarter of the significand's range. */
    public Expr round() {
        return node(Op.ROUND, this);
    }

    public Expr sin() {
        return node(Op.SIN, this);
    }

    public Expr cos() {
        return node(Op.COS, this);
    }

    /** The angle of (x, y) in [−π, π], and 0 at the origin. */
    public static Expr atan2(Expr y, Expr x) {
        return node(Op.ATAN2, y, x);
    }

    public Condition below(Expr other) {
        return new Condition(Op.IF_LESS, this, other);
    }

    public Condition below(double constant) {
        return below(of(constant));
    }

    public Condition above(double constant) {
        return of(constant).below(this);
    }

    public Condition isZero() {
        return new Condition(Op.IF_EQUAL, this, ZERO);
    }

    /** The larger of the two; NaN if this is NaN. */
    public Expr clampedBelow(Expr floor) {
        return below(floor).pick(floor, this);
    }

    /** The smaller of the two; NaN if this is NaN. */
    public Expr clampedAbove(Expr ceiling) {
        return ceiling.below(this).pick(ceiling, this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (graph == null && other instanceof Expr e && e.graph == null && key.equals(e.key));
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }
}
