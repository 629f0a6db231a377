package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Method;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Real;
import java.util.Set;

/** The Vector API for one type of lane. */
final class VectorApi {
    private static final Type SPECIES_TYPE = type("VectorSpecies");
    private static final Type VECTOR = type("Vector");
    private static final Type MASK = type("VectorMask");
    private static final Type SHUFFLE = type("VectorShuffle");
    private static final Type OPERATORS = type("VectorOperators");
    private static final Type[] BY_ARITY = {
        type("VectorOperators$Unary"), type("VectorOperators$Binary"), type("VectorOperators$Ternary")
    };
    private static final Type ASSOCIATIVE = type("VectorOperators$Associative");
    private static final Type COMPARISON = type("VectorOperators$Comparison");
    private static final Set<String> ASSOCIATIVE_NAMES = Set.of("ADD", "MUL", "MIN", "MAX", "AND", "OR", "XOR");
    private static final Type CLASS_TYPE = Type.named("java.lang.Class").of("?");

    /** The items in a vector. */
    static final Value.Constant LENGTH = new Value.Constant(Type.INT, null, "LENGTH");

    /** The exact class of the pass's vectors. */
    static final Value.Constant CLASS = new Value.Constant(CLASS_TYPE, null, "CLASS");

    static final VectorApi INTS = new VectorApi(Type.INT, "Int", "Integer");
    static final VectorApi LONGS = new VectorApi(Type.LONG, "Long", "Long");
    private static final VectorApi FLOATS = new VectorApi(Type.FLOAT, "Float", "Float");
    private static final VectorApi DOUBLES = new VectorApi(Type.DOUBLE, "Double", "Double");
    private static final Method CAST = new Method(Method.Kind.VIRTUAL, CLASS_TYPE, Type.OBJECT, "cast", Type.OBJECT);

    final Type type;
    final Type mask;
    final Type shuffle;
    final Value.Constant species;
    private final Type lane;
    private final String title;
    private final Method[] lanewise;
    private final Method load;
    private final Method store;
    private final Method broadcast;

    private VectorApi(Type lane, String title, String boxed) {
        this.lane = lane;
        this.title = title;
        type = type(title + "Vector");
        mask = MASK.of(boxed);
        shuffle = SHUFFLE.of(boxed);
        species = new Value.Constant(
                SPECIES_TYPE.of(boxed), Host.type("Species"), title.toUpperCase(java.util.Locale.ROOT) + "S");
        lanewise = new Method[] {
            virtual(type, "lanewise", BY_ARITY[0]),
            virtual(type, "lanewise", BY_ARITY[1], VECTOR),
            virtual(type, "lanewise", BY_ARITY[2], VECTOR, VECTOR)
        };
        load = new Method(Method.Kind.STATIC, type, type, "fromArray", SPECIES_TYPE, lane.array(), Type.INT);
        store = virtual(Type.VOID, "intoArray", lane.array(), Type.INT);
        broadcast = new Method(Method.Kind.STATIC, type, type, "broadcast", SPECIES_TYPE, lane);
    }

    static VectorApi of(Real real) {
        return real == Real.FLOAT ? FLOATS : DOUBLES;
    }

    static VectorApi ofBits(Real real) {
        return real == Real.FLOAT ? INTS : LONGS;
    }

    private static Type type(String name) {
        return Type.named("jdk.incubator.vector." + name);
    }

    private Method virtual(Type result, String name, Type... parameters) {
        return new Method(Method.Kind.VIRTUAL, type, result, name, parameters);
    }

    private Value ofSpecies(Type result, String name) {
        return new Method(Method.Kind.INTERFACE, SPECIES_TYPE, result, name).call(species);
    }

    Value length() {
        return ofSpecies(Type.INT, "length");
    }

    void defineConstants(Members members) {
        members.define(LENGTH, length());
        members.define(CLASS, ofSpecies(CLASS_TYPE, "vectorType"));
    }

    Value zero() {
        return ofSpecies(VECTOR, "zero");
    }

    static Value lengthOf(Value vector) {
        return new Method(Method.Kind.VIRTUAL, vector.type(), Type.INT, "length").call(vector);
    }

    /**
     * Calls {@code lanewise} and not {@code add}, so that C2 finds each vector's class in the kernel's own type profile
     * and not in one inside the JDK, which may be thin or polluted.
     */
    Value lanewise(String operator, Value... vectors) {
        Value[] values = new Value[vectors.length + 1];
        System.arraycopy(vectors, 1, values, 2, vectors.length - 1);
        values[0] = vectors[0];
        values[1] = new Value.Constant(
                ASSOCIATIVE_NAMES.contains(operator) ? ASSOCIATIVE : BY_ARITY[vectors.length - 1], OPERATORS, operator);
        return lanewise[vectors.length - 1].call(values);
    }

    Value shift(Value vector, boolean left, int bits) {
        return virtual(type, "lanewise", BY_ARITY[1], lane)
                .call(
                        vector,
                        new Value.Constant(BY_ARITY[1], OPERATORS, left ? "LSHL" : "LSHR"),
                        lane == Type.LONG ? new Value.Literal(lane, (long) bits) : Value.of(bits));
    }

    Value compare(Value left, String comparison, Value right) {
        return virtual(mask, "compare", COMPARISON, VECTOR)
                .call(left, new Value.Constant(COMPARISON, OPERATORS, comparison), right);
    }

    static Value allTrue(Value mask) {
        return new Method(Method.Kind.VIRTUAL, MASK, Type.BOOLEAN, "allTrue").call(mask);
    }

    Value blend(Value no, Value yes, Value where) {
        return virtual(type, "blend", VECTOR, MASK).call(no, yes, where);
    }

    Value rearrange(Value vector, Value order) {
        return virtual(type, "rearrange", SHUFFLE).call(vector, order);
    }

    Value maskOf(Value truths) {
        return new Method(Method.Kind.STATIC, MASK, mask, "fromArray", SPECIES_TYPE, truths.type(), Type.INT)
                .call(species, truths, Value.of(0));
    }

    Value shuffleOf(Value places) {
        return new Method(Method.Kind.STATIC, SHUFFLE, shuffle, "fromArray", SPECIES_TYPE, places.type(), Type.INT)
                .call(species, places, Value.of(0));
    }

    /** The same bits in lanes of another type. */
    Value reinterpret(Value vector, VectorApi other) {
        return virtual(other.type, "reinterpretAs" + other.title + "s").call(vector);
    }

    /** The same for floating-point and integer lanes of one size. */
    Value view(Value vector, VectorApi other) {
        return virtual(other.type, other == INTS || other == LONGS ? "viewAsIntegralLanes" : "viewAsFloatingLanes")
                .call(vector);
    }

    /** For use inside the loop, which C2 hoists it out of: it boxes vectors that enter a loop from outside. */
    Value broadcast(Value scalar) {
        return broadcast.call(species, scalar);
    }

    Value load(Value array, Value index) {
        return load.call(species, array, index);
    }

    /**
     * Casts the vector to its exact class, which C2 must know to compile a store. A type profile does less well, since
     * C2 stops trusting those once the JDK methods that it has inlined add up to 100 past traps.
     */
    Statement store(Value vector, Value array, Value index) {
        return new Statement.Evaluate(store.call(CAST.call(CLASS, vector).as(type), array, index));
    }
}
