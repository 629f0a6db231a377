package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows that all items share, such as keyframes, a height field or a motor's curve. An index outside the table is
 * clamped to it, and one that is NaN gives NaN. Only the numbers that the formula uses are read.
 */
public final class Table {
    /** An input for each column, which only look-ups read. */
    private final List<Expr> columns;

    Table(List<Expr> columns) {
        this.columns = columns;
    }

    /** Row number {@code floor(index)}. Its gradient by the index is zero. */
    public Row row(Scalar index) {
        // A look-up rounds down by itself.
        return lookUp(Op.LOOKUP, index.expr.op() == Op.FLOOR ? index.expr.arg(0) : index.expr);
    }

    /**
     * The straight line from row {@code floor(index)} to the next, at the index's fraction. The gradient by the index
     * is the difference of those rows, which is zero outside the table.
     */
    public Row interpolate(Scalar index) {
        return lookUp(Op.INTERPOLATION, index.expr);
    }

    private Row lookUp(Op op, Expr index) {
        List<Expr> numbers = new ArrayList<>();
        for (Expr column : columns) {
            numbers.add(Expr.node(op, index, column));
        }
        return new Row(numbers);
    }
}
