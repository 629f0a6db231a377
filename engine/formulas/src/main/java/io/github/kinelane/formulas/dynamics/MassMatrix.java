package io.github.kinelane.formulas.dynamics;

import io.github.kinelane.compiler.graph.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A symmetric matrix that is being summed. Coordinates on different branches have zeros between them, which cost
 * nothing.
 */
public final class MassMatrix {
    private final Expr[][] elements;

    /** The coordinates, leaves first. Eliminating them in this order fills no zero in. */
    private final Set<Integer> order = new LinkedHashSet<>();

    MassMatrix(int size) {
        elements = new Expr[size][size];
        for (Expr[] row : elements) {
            Arrays.fill(row, Expr.ZERO);
        }
    }

    public List<Expr> row(int row) {
        return List.of(elements[row]);
    }

    public void addDiagonal(int coordinate, Expr term) {
        order.add(coordinate);
        elements[coordinate][coordinate] = elements[coordinate][coordinate].plus(term);
    }

    /** The two are the same where a joint carries one that mimics it, and the term then counts twice. */
    void addBothWays(int one, int other, Expr term) {
        elements[one][other] = elements[one][other].plus(one == other ? term.times(2) : term);
        elements[other][one] = elements[one][other];
    }

    /** The x for which Mx = b, by the factors LᵀDL. */
    public List<Expr> solve(List<Expr> b) {
        List<Integer> turns = List.copyOf(order);
        int size = turns.size();
        Expr[][] m = new Expr[size][size];
        Expr[] x = new Expr[size];
        for (int i = 0; i < size; i++) {
            x[i] = b.get(turns.get(i));
            for (int j = i; j < size; j++) {
                m[i][j] = elements[turns.get(i)][turns.get(j)];
            }
        }
        for (int k = 0; k < size; k++) {
            Expr inverse = m[k][k].reciprocal();
            for (int i = k + 1; i < size; i++) {
                Expr factor = m[k][i].times(inverse);
                for (int j = i; j < size && !factor.is(0); j++) {
                    m[i][j] = m[i][j].minus(factor.times(m[k][j]));
                }
                x[i] = x[i].minus(factor.times(x[k]));
                m[k][i] = factor;
            }
            x[k] = x[k].times(inverse);
        }
        List<Expr> solution = new ArrayList<>(b);
        for (int k = size - 1; k >= 0; k--) {
            for (int i = size - 1; i > k; i--) {
                x[k] = x[k].minus(m[k][i].times(x[i]));
            }
            solution.set(turns.get(k), x[k]);
        }
        return solution;
    }
}
