package io.github.kinelane.compiler.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One kernel's mathematics: its operands, in the order of their declaration, and what it writes to them. */
public final class Formula {
    /** More lanes than any operand has. A kernel loads only those that it uses. */
    private static final int LANES = 64;

    /** A value for one lane of one operand. */
    public record Store(int operand, int lane, Expr value) {}

    private final List<Store> stores = new ArrayList<>();
    private int operands;
    private int uniforms;

    private Formula() {}

    public static Formula of(Consumer<Formula> definition) {
        Formula formula = new Formula();
        definition.accept(formula);
        return formula;
    }

    /** Declares the next operand as an input, and returns its lanes. */
    public List<Expr> input() {
        int operand = operands++;
        return IntStream.range(0, LANES)
                .mapToObj(lane -> Expr.input(operand, lane))
                .toList();
    }

    /** Declares the next operand as an input of one lane. */
    public Expr scalar() {
        return input().get(0);
    }

    /** Declares the next values that all items share. */
    public List<Expr> uniforms(int count) {
        uniforms += count;
        return IntStream.range(uniforms - count, uniforms)
                .mapToObj(Expr::uniform)
                .toList();
    }

    public Expr uniform() {
        return uniforms(1).get(0);
    }

    /** Declares the next operand as an output. It may be the same storage as any input, lane for lane. */
    public void output(List<Expr> lanes) {
        for (int lane = 0; lane < lanes.size(); lane++) {
            stores.add(new Store(operands, lane, lanes.get(lane)));
        }
        operands++;
    }

    public void output(Expr... lanes) {
        output(List.of(lanes));
    }

    public List<Store> stores() {
        return List.copyOf(stores);
    }

    public List<Expr> results() {
        return stores.stream().map(Store::value).toList();
    }

    public int operandCount() {
        return operands;
    }

    public int uniformCount() {
        return uniforms;
    }
}
