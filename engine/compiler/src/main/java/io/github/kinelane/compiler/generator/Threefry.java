package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Operator;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Draws;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the pass that draws random numbers: Threefry-4x32 with 13 rounds (Salmon, Moraes, Dror and Shaw, 2011). It
 * needs only additions, rotations and exclusive ors, which vectors of every width have. The counter is the item, the
 * block, the step and 0. The key is the seed's two halves and two zeros.
 */
final class Threefry {
    private static final int ROUNDS = 13;
    private static final int PARITY = 0x1BD11BDA;
    private static final int[][] ROTATIONS = {
        {10, 26}, {11, 21}, {13, 27}, {23, 5}, {6, 20}, {17, 11}, {25, 10}, {18, 20}
    };

    private static final VectorApi INTS = VectorApi.INTS;
    private static final Value.Constant WORDS = new Value.Constant(Type.INT, null, "WORDS");
    private static final Value.Constant ITEMS = new Value.Constant(Type.INT.array(), null, "ITEMS");

    private final Real real;
    private final boolean vector;
    private final Body prelude;
    private final Body loop;
    private final Value[] key = new Value[Draws.WORDS + 1];
    private final Value[] words = new Value[Draws.WORDS];

    private Threefry(Real real, boolean vector) {
        this.real = real;
        this.vector = vector;
        prelude = new ScalarBody(real, Dialect.FUSED, "u", null, null);
        loop = new ScalarBody(real, Dialect.FUSED, "v", null, null);
    }

    /** The members of the pass's class. */
    static Members members(Real real, boolean vector) {
        Members members = new Members();
        List<Statement> body = vector ? HotSpot.openVectorClass(members, real) : new ArrayList<>();
        if (vector) {
            members.define(WORDS, INTS.length());
            // Ints that are read as doubles are taken apart into their even and their odd lanes.
            members.define(
                    ITEMS, Host.call(Host.type("Interleaving"), ITEMS.type(), "evenThenOdd", WORDS, VectorApi.LENGTH));
        }
        body.addAll(new Threefry(real, vector).statements());
        members.add(Host.run(body));
        return members;
    }

    private List<Statement> statements() {
        prelude.statements.add(Host.openSpare(real));
        Value draw = prelude.declare("draw", Host.SCRATCH.field(Host.type("Draw"), "draw"));
        key[0] = prelude.local(draw.field(Type.INT, "seedLow"));
        key[1] = prelude.local(draw.field(Type.INT, "seedHigh"));
        key[2] = Value.of(0);
        key[3] = Value.of(0);
        key[4] = prelude.local(key[0].apply(Operator.XOR, key[1]).apply(Operator.XOR, PARITY));
        Value first = shared(Host.ITEM.plus(key[0]));
        words[0] = loop.local(vector ? apply(INTS.load(ITEMS, Value.of(0)), Operator.PLUS, first) : first);
        words[1] = loop.local(shared(prelude.local(draw.field(Type.INT, "block").plus(key[1]))));
        words[2] = loop.local(shared(prelude.local(draw.field(Type.INT, "step"))));
        words[3] = loop.local(shared(key[3]));
        for (int round = 0; round < ROUNDS; round++) {
            int[] rotations = ROTATIONS[round % ROTATIONS.length];
            mix(0, round % 2 == 0 ? 1 : 3, rotations[0]);
            mix(2, round % 2 == 0 ? 3 : 1, rotations[1]);
            if (round % 4 == 3) {
                injectKey(round / 4 + 1);
            }
        }
        for (int word = 0; word < Draws.WORDS; word++) {
            Value lane = draw.field(Type.INT.array(), "lanes").at(word).apply(Operator.TIMES, Host.SPILL_PITCH);
            store(
                    words[word],
                    prelude.local(Host.SPILLS.field(Type.INT, "base").plus(lane))
                            .plus(Host.PLACE_IN_LANE));
        }
        // A vector of ints may begin before the range, where it writes those items' own numbers again.
        prelude.declare(
                Host.ITEM.name(), vector ? Host.FROM.apply(Operator.AND, new Value.Negation(WORDS)) : Host.FROM);
        loop.statements.add(Statement.increase(Host.ITEM, vector ? WORDS : Value.of(1)));
        prelude.statements.add(Host.loop(loop.statements));
        return prelude.statements;
    }

    private void mix(int sum, int other, int rotation) {
        words[sum] = loop.local(apply(words[sum], Operator.PLUS, words[other]));
        Value rotated = vector
                ? apply(
                        INTS.shift(words[other], true, rotation),
                        Operator.OR,
                        INTS.shift(words[other], false, Integer.SIZE - rotation))
                : Host.call(Type.named("java.lang.Integer"), Type.INT, "rotateLeft", words[other], Value.of(rotation));
        words[other] = loop.local(apply(rotated, Operator.XOR, words[sum]));
    }

    private void injectKey(int injection) {
        for (int word = 0; word < Draws.WORDS; word++) {
            int part = (injection + word) % key.length;
            if (word == 3 || (part != 2 && part != 3)) {
                words[word] = loop.local(
                        apply(words[word], Operator.PLUS, shared(word == 3 ? key[part].plus(injection) : key[part])));
            }
        }
    }

    /**
     * A word becomes the fraction of a number from 1 to 2. Taking away a little less than 1 leaves the middle of the
     * word's share of the range from 0 to 1.
     */
    private void store(Value word, Value index) {
        boolean floats = real == Real.FLOAT;
        Value almostOne = real.literal(1 - (floats ? 0x1p-24 : 0x1p-33));
        if (!vector) {
            Value fraction = floats
                    ? word.apply(Operator.UNSIGNED_RIGHT, 9)
                    : word.as(Type.LONG).apply(Operator.LEFT, 32).apply(Operator.UNSIGNED_RIGHT, 12);
            loop.statements.add(new Statement.Assign(
                    Host.spare(real).at(index),
                    Host.fromBits(real, fraction.apply(Operator.OR, real.bitsOf(1)))
                            .apply(Operator.MINUS, almostOne)));
            return;
        }
        VectorApi api = VectorApi.of(real);
        VectorApi bits = VectorApi.ofBits(real);
        Value whole = floats ? word : INTS.reinterpret(word, bits);
        List<Value> fractions = floats
                ? List.of(bits.shift(whole, false, 9))
                : List.of(
                        bits.shift(bits.shift(whole, true, 32), false, 12),
                        bits.shift(bits.shift(whole, false, 32), true, 20));
        for (int half = 0; half < fractions.size(); half++) {
            Value number = bits.view(bits.lanewise("OR", fractions.get(half), bits.broadcast(real.bitsOf(1))), api);
            loop.statements.add(api.store(
                    api.lanewise("SUB", number, api.broadcast(almostOne)),
                    Host.spare(real),
                    half == 0 ? index : index.plus(VectorApi.LENGTH)));
        }
    }

    private Value shared(Value value) {
        return vector ? INTS.broadcast(value) : value;
    }

    private Value apply(Value left, Operator operator, Value right) {
        return vector
                ? INTS.lanewise(operator == Operator.PLUS ? "ADD" : operator.name(), left, right)
                : left.apply(operator, right);
    }
}
