package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns an operand's vectors of interleaved numbers into one vector a lane, or back.
 *
 * <p>With an odd width, the numbers of one lane all lie at different places within their vectors. So blends collect
 * them into one vector, rotating each place across the vectors by one bit of its distance at a time, and a single
 * shuffle then puts them in order.
 */
final class Transposition {
    final int operand;
    final boolean reads;
    private final Real real;
    private final int width;
    private final int stages;

    private Transposition(Program program, int operand) {
        this.operand = operand;
        reads = program.stores.stream().noneMatch(store -> store.operand() == operand);
        real = program.real;
        width = program.width(operand);
        stages = Integer.SIZE - Integer.numberOfLeadingZeros(Math.min(width, real.block) - 1);
    }

    /** One for each interleaved operand. */
    static List<Transposition> of(Program program) {
        List<Transposition> all = IntStream.range(0, program.formula.operandCount())
                .filter(operand -> program.formula.access(operand) == Access.INTERLEAVED)
                .mapToObj(operand -> new Transposition(program, operand))
                .toList();
        if (all.stream().anyMatch(each -> each.width % 2 == 0 || each.width != all.get(0).width)) {
            throw new IllegalArgumentException("a formula's interleaved operands must all have the same odd width");
        }
        return all;
    }

    /** They depend on the length of the machine's vectors. Rows and masks serve all the operands. */
    static void defineConstants(Members members, List<Transposition> all) {
        Transposition first = all.get(0);
        VectorApi api = VectorApi.of(first.real);
        VectorApi bits = VectorApi.ofBits(first.real);
        for (int row = 0; row < first.width; row++) {
            members.define(rowStart(row), first.table(Type.INT, "row", row));
        }
        for (int bit = 0; bit < first.stages; bit++) {
            members.define(first.mask(bit), api.maskOf(first.table(Type.BOOLEAN.array(), "bit", bit)));
        }
        for (Transposition each : all) {
            for (int lane = 0; lane < each.width; lane++) {
                Value places = each.table(Type.INT.array(), each.reads ? "places" : "items", lane);
                members.define(each.order(api, lane), api.shuffleOf(places));
                members.define(each.order(bits, lane), bits.shuffleOf(places));
            }
        }
    }

    private Value table(Type type, String name, int number) {
        return Host.call(Host.type("Interleaving"), type, name, Value.of(number), Value.of(width), VectorApi.LENGTH);
    }

    private static Value.Constant rowStart(int row) {
        return new Value.Constant(Type.INT, null, "ROW" + row);
    }

    private Value.Constant mask(int bit) {
        return new Value.Constant(VectorApi.of(real).mask, null, "BIT" + bit);
    }

    private Value.Constant order(VectorApi api, int lane) {
        return new Value.Constant(
                api.shuffle, null, (api == VectorApi.of(real) ? "ORDER" : "BITS_ORDER") + operand + "_" + lane);
    }

    /** Loads the items that start at an index, and returns each lane. */
    List<Value> load(Body loop, Value array, Value index) {
        List<Value> rows = new ArrayList<>();
        for (int row = 0; row < width; row++) {
            rows.add(loop.local(loop.load(array, index.plus(rowStart(row)))));
        }
        return shuffled(rotate(loop, rows, -1));
    }

    /** Stores the lanes of the items that start at an index. */
    void store(Body loop, Value array, Value index, List<Value> lanes) {
        List<Value> rows =
                rotate(loop, shuffled(lanes).stream().<Value>map(loop::local).toList(), 1);
        for (int row = 0; row < width; row++) {
            loop.statements.add(VectorApi.of(real).store(rows.get(row), array, index.plus(rowStart(row))));
        }
    }

    private List<Value> shuffled(List<Value> vectors) {
        return width == 1
                ? vectors
                : IntStream.range(0, width)
                        .mapToObj(lane -> shuffled(vectors.get(lane), lane))
                        .toList();
    }

    private Value shuffled(Value vector, int lane) {
        VectorApi api = VectorApi.of(real);
        VectorApi bits = VectorApi.ofBits(real);
        Value plain = api.rearrange(vector, order(api, lane));
        Value asBits = HotSpot.shufflesBits(width);
        return asBits == null
                ? plain
                : new Value.Choice(
                        asBits,
                        bits.reinterpret(bits.rearrange(api.reinterpret(vector, bits), order(bits, lane)), api),
                        plain);
    }

    private List<Value> rotate(Body loop, List<Value> vectors, int direction) {
        List<Value> current = vectors;
        for (int bit = 0; bit < stages; bit++) {
            List<Value> next = new ArrayList<>();
            for (int k = 0; k < width; k++) {
                Value other = current.get(Math.floorMod(k + (direction << bit), width));
                next.add(loop.local(VectorApi.of(real).blend(current.get(k), other, mask(bit))));
            }
            current = next;
        }
        return current;
    }

    int operations() {
        return width * (stages + 3);
    }
}
