package io.github.kinelane.compiler.graph;

import io.github.kinelane.compiler.graph.Parameter.Kind;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One kernel's mathematics: what it takes, by name, and what it writes. Asking for a name again gives the same values.
 */
public final class Formula {
    /** More lanes than any operand has. A kernel loads only those that it uses. */
    public static final int LANES = 64;

    /** A value for one lane of one operand, which takes the place of what is there or is added to it. */
    public record Store(int operand, int lane, Expr value, boolean adds) {
        public Store with(Expr other) {
            return new Store(operand, lane, other, adds);
        }
    }

    private final Graph graph;
    private final List<Choice> answers;
    private final List<Choice> choices = new ArrayList<>();
    private final Map<String, Parameter> parameters = new LinkedHashMap<>();
    private final List<Store> stores = new ArrayList<>();
    private final List<Expr> reduced = new ArrayList<>();
    private final Map<Integer, Placement> placements = new HashMap<>();
    private final Map<Integer, Access> accesses = new HashMap<>();
    private boolean fusesShared;
    private boolean overlaps;
    private int operands;
    private int uniforms;

    private Formula(Graph graph, List<Choice> answers) {
        this.graph = graph;
        this.answers = answers;
    }

    /** The definition's first variant, in a graph of its own. */
    public static Formula of(Consumer<Formula> definition) {
        Formula formula = in(new Graph());
        definition.accept(formula);
        return formula;
    }

    /** A formula that has nothing yet. */
    public static Formula in(Graph graph) {
        return new Formula(graph, List.of());
    }

    /** Whether a value was made from this formula's graph, or from constants alone. */
    public boolean owns(Expr value) {
        return value.belongsTo(graph);
    }

    /** Runs the definition once for each way of answering its calls of {@link #variant}. */
    static List<Formula> variants(Graph graph, Consumer<Formula> definition) {
        List<Formula> variants = new ArrayList<>();
        List<Choice> answers = List.of();
        do {
            Formula formula = new Formula(graph, answers);
            definition.accept(formula);
            variants.add(formula);
            answers = formula.nextAnswers();
        } while (!answers.isEmpty());
        return variants;
    }

    private List<Choice> nextAnswers() {
        for (int last = choices.size() - 1; last >= 0; last--) {
            Optional<Choice> next = choices.get(last).next();
            if (next.isPresent()) {
                return Stream.concat(choices.stream().limit(last), next.stream())
                        .toList();
            }
        }
        return List.of();
    }

    /** Makes a kernel for each constant of the type, and returns the one that is being defined. */
    public <E extends Enum<E>> E variant(String name, Class<E> type) {
        return variant(name, List.of(type.getEnumConstants()));
    }

    /** Makes a kernel for each of the options, and returns the one that is being defined. */
    public <E extends Enum<E>> E variant(String name, List<E> options) {
        int place = 0;
        while (place < choices.size() && !choices.get(place).name().equals(name)) {
            place++;
        }
        if (place == choices.size()) {
            choices.add(place < answers.size() ? answers.get(place) : new Choice(name, options, options.get(0)));
        }
        return options.get(options.indexOf(choices.get(place).taken()));
    }

    /** The lanes of an operand that is read. */
    public List<Expr> input(String name) {
        int operand = declare(name, Kind.INPUT, 1);
        return new AbstractList<>() {
            @Override
            public Expr get(int lane) {
                return graph.input(operand, Objects.checkIndex(lane, LANES));
            }

            @Override
            public int size() {
                return LANES;
            }
        };
    }

    /** The lanes of an operand that is read in some other way than a pool's. */
    public List<Expr> input(String name, Access access) {
        accesses.put(declare(name, Kind.INPUT, 1), access);
        return input(name);
    }

    /** An input of one lane. */
    public Expr lane(String name) {
        return input(name).get(0);
    }

    public Vec3 vector(String name) {
        return Vec3.of(input(name));
    }

    public Quat quaternion(String name) {
        return Quat.of(input(name));
    }

    /** The item's number in a plain array. On single values it is a plain number. */
    public Expr number(String name) {
        return graph.input(declare(name, Kind.INPUT_NUMBERS, 1), 0);
    }

    /** A number that all items share. */
    public Expr uniform(String name) {
        return graph.uniform(declare(name, Kind.UNIFORM, 1));
    }

    /** Numbers that all items share. */
    public List<Expr> uniforms(String name, int count) {
        int first = declare(name, Kind.UNIFORMS, count);
        List<Expr> values = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            values.add(graph.uniform(first + k));
        }
        return values;
    }

    /** A leaf to differentiate by. It must be substituted before it is written. */
    public Expr placeholder(int index) {
        return graph.placeholder(index);
    }

    /**
     * Has what all items share rounded as if it differed for each, so that the bits are those of a kernel in which it
     * does.
     */
    public void fuseShared() {
        fusesShared = true;
    }

    public boolean fusesShared() {
        return fusesShared;
    }

    /** Lets an output share storage with any lane of an input, at the price of writing nothing until all is read. */
    public void allowOverlap() {
        overlaps = true;
    }

    public boolean allowsOverlap() {
        return overlaps;
    }

    /** Writes the lanes of an operand, which may be the same storage as any input, lane for lane. */
    public void output(String name, List<Expr> lanes) {
        output(name, 0, lanes);
    }

    /** Writes the lanes of an operand in some other way than a pool's. */
    public void output(String name, Access access, List<Expr> lanes) {
        declareOutput(name, access);
        output(name, lanes);
    }

    /** Says how an output lies, before any of its lanes is written. */
    public void declareOutput(String name, Access access) {
        accesses.put(declare(name, Kind.OUTPUT, 1), access);
    }

    /** Writes lanes from {@code firstLane} on, and leaves the others alone. */
    public void output(String name, int firstLane, List<Expr> lanes) {
        int operand = declare(name, Kind.OUTPUT, 1);
        for (int k = 0; k < lanes.size(); k++) {
            stores.add(new Store(operand, firstLane + k, lanes.get(k), false));
        }
    }

    public void output(String name, Expr lane) {
        output(name, List.of(lane));
    }

    public void output(String name, Vec3 vector) {
        output(name, vector.lanes());
    }

    public void output(String name, Quat quaternion) {
        output(name, quaternion.lanes());
    }

    /** Adds to the lanes of an indexed operand. Items add in turn, and each to its operands in turn. */
    public void add(String name, Access access, int firstLane, List<Expr> terms) {
        int operand = declare(name, Kind.OUTPUT, 1);
        accesses.put(operand, access);
        for (int k = 0; k < terms.size(); k++) {
            stores.add(new Store(operand, firstLane + k, terms.get(k), true));
        }
    }

    /** Has a value handed to a reduction over items. */
    public void reduce(Expr value) {
        reduced.add(value);
    }

    /** Writes the item's number in a plain array. On single values it is what the method returns. */
    public void outputNumber(String name, Expr value) {
        stores.add(new Store(declare(name, Kind.OUTPUT_NUMBERS, 1), 0, value, false));
    }

    private int declare(String name, Kind kind, int count) {
        Parameter known = parameters.get(name);
        if (known == null) {
            known = new Parameter(name, kind, kind.isOperand() ? operands : uniforms, count);
            parameters.put(name, known);
            operands += kind.isOperand() ? 1 : 0;
            uniforms += kind.isOperand() ? 0 : count;
        } else if (known.kind() != kind || known.count() != count) {
            throw new IllegalArgumentException("the name '" + name + "' is given to two different things");
        }
        return known.index();
    }

    /** What makes this variant differ from the others. */
    public List<Choice> choices() {
        return List.copyOf(choices);
    }

    /** In the order of their first use. */
    public List<Parameter> parameters() {
        return List.copyOf(parameters.values());
    }

    public List<Store> stores() {
        return List.copyOf(stores);
    }

    /** The values of the stores, and then those that are reduced. */
    public List<Expr> results() {
        List<Expr> results = new ArrayList<>();
        for (Store store : stores) {
            results.add(store.value);
        }
        results.addAll(reduced);
        return results;
    }

    public int operandCount() {
        return operands;
    }

    public int uniformCount() {
        return uniforms;
    }

    public Access access(int operand) {
        return accesses.getOrDefault(operand, Access.LANES);
    }

    public void place(int operand, Placement placement) {
        placements.put(operand, placement);
    }

    /** Says that an output is always given the very lanes of an input. */
    public void inPlace(String input, String output) {
        int source = declare(input, Kind.INPUT, 1);
        place(declare(output, Kind.OUTPUT, 1), new Placement(source, source, 0, -1, false));
    }

    public Placement placement(int operand) {
        return placements.getOrDefault(operand, new Placement(operand, operand, 0, -1, false));
    }

    public boolean uses(Access access) {
        return accesses.containsValue(access);
    }

    /** For each operand, a bit for each lane that is read or written. */
    public long[] laneBits() {
        long[] bits = new long[operands];
        for (Store store : stores) {
            bits[store.operand] |= 1L << store.lane;
        }
        for (Expr e : Expr.reachable(results())) {
            if (e.op() == Op.INPUT) {
                bits[e.operand()] |= 1L << e.lane();
            }
        }
        return bits;
    }

    /** Bit k is set if operand k is written. */
    public long outputBits() {
        long bits = 0;
        for (Store store : stores) {
            bits |= 1L << store.operand;
        }
        return bits;
    }

    public boolean isIndexed() {
        return uses(Access.INDEXED) || uses(Access.INDEXED_ROWS);
    }
}
