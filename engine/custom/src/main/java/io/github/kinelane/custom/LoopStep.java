package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Loop;
import java.util.ArrayList;
import java.util.List;

/** Which step the body of a {@linkplain Formula#repeat loop} is at. */
public final class LoopStep {
    private final Loop loop;

    LoopStep(Loop loop) {
        this.loop = loop;
    }

    /** The number of the step, from 0. */
    public Scalar index() {
        return new Scalar(loop.step(false));
    }

    /** This step's value, of a list with one for each step. */
    public <T extends Symbolic<T>> T of(List<T> values) {
        if (values.size() != loop.count) {
            throw new IllegalArgumentException(
                    "the loop has " + loop.count + " steps, but the list has " + values.size() + " values");
        }
        List<Expr> table = new ArrayList<>();
        for (T value : values) {
            table.addAll(value.lanes());
        }
        return values.get(0).withLanes(entries(table));
    }

    /** This step's row of a table, which has a row of equal length for each step in turn. */
    public List<Scalar> row(List<Scalar> table) {
        return Scalar.wrap(entries(Scalar.unwrap(table)));
    }

    private List<Expr> entries(List<Expr> table) {
        if (table.size() % loop.count != 0) {
            throw new IllegalArgumentException(
                    "the loop has " + loop.count + " steps, which do not share " + table.size() + " numbers equally");
        }
        int width = table.size() / loop.count;
        List<Expr> entries = new ArrayList<>();
        for (int lane = 0; lane < width; lane++) {
            List<Expr> column = new ArrayList<>();
            for (int at = lane; at < table.size(); at += width) {
                column.add(table.get(at));
            }
            entries.add(loop.entry(column));
        }
        return entries;
    }
}
