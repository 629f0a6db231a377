package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * A value that has velocities and accelerations, and so can be stepped under a force law. A law is a function that
 * returns its argument with the accelerations set. Nothing else of what it returns is used.
 *
 * @param <T> the value's own type
 */
public abstract sealed class Moving<T extends Moving<T>> extends Symbolic<T> permits MovingPoint, MovingFrame, Joints {
    Moving() {}

    /** How many lanes say where it is. The velocities follow them, and then the accelerations. */
    abstract int coordinates();

    /** How many velocities it has. */
    abstract int freedoms();

    /** How fast the coordinates change. */
    List<Expr> coordinateRates(List<Expr> state) {
        return state.subList(coordinates(), coordinates() + freedoms());
    }

    /** The coordinates after some time at constant velocities. */
    List<Expr> coasted(List<Expr> state, Expr time) {
        return advanced(state, coordinateRates(state), time).subList(0, coordinates());
    }

    /** A value from lanes that a sum has left slightly off, such as a quaternion's. */
    T restored(List<Expr> state) {
        return withLanes(state);
    }

    /**
     * The value dt seconds later, by velocity Verlet, as {@link io.github.kinelane.Verlet} steps it. A step starts from
     * the accelerations that the last one left, so run once with a dt of 0 before the first.
     */
    public final T verlet(Scalar dt, UnaryOperator<T> law) {
        Expr half = dt.expr.times(0.5);
        List<Expr> halfway = kicked(lanes(), half);
        List<Expr> moved = replaced(halfway, 0, coasted(halfway, dt.expr));
        return withLanes(kicked(accelerated(moved, law.apply(withLanes(kicked(moved, half)))), half));
    }

    /**
     * The value dt seconds later, by the semi-implicit Euler scheme: its accelerations change the velocities, and those
     * the coordinates.
     */
    final T euler(Scalar dt) {
        List<Expr> faster = kicked(lanes(), dt.expr);
        return withLanes(replaced(faster, 0, coasted(faster, dt.expr)));
    }

    /** The value dt seconds later, by Runge and Kutta's scheme of fourth order. It runs the law four times. */
    public final T rungeKutta(Scalar dt, UnaryOperator<T> law) {
        return rungeKutta(Scalar.of(0), dt, (time, state) -> law.apply(state));
    }

    /** The same for a law that also takes the time, which is {@code now} at the step's start. */
    public final T rungeKutta(Scalar now, Scalar dt, BiFunction<Scalar, T, T> law) {
        double[] delays = {0, 0.5, 0.5, 1};
        double[] weights = {1, 2, 2, 1};
        List<Expr> rates = List.of();
        List<Expr> sum = Collections.nCopies(coordinates() + freedoms(), Expr.ZERO);
        for (int stage = 0; stage < delays.length; stage++) {
            Scalar delay = dt.times(delays[stage]);
            List<Expr> state = advanced(lanes(), rates, delay.expr);
            rates = new ArrayList<>(coordinateRates(state));
            rates.addAll(accelerationsIn(law.apply(now.plus(delay), stage == 0 ? withLanes(state) : restored(state))
                    .lanes()));
            sum = advanced(sum, rates, Expr.of(weights[stage]));
        }
        T end = restored(advanced(lanes(), sum, dt.expr.times(1.0 / 6)));
        // This is computed only if the accelerations are used.
        return withLanes(accelerated(end.lanes(), law.apply(now.plus(dt), end)));
    }

    private List<Expr> accelerationsIn(List<Expr> state) {
        return state.subList(coordinates() + freedoms(), coordinates() + 2 * freedoms());
    }

    private List<Expr> accelerated(List<Expr> state, T by) {
        return replaced(state, coordinates() + freedoms(), accelerationsIn(by.lanes()));
    }

    private List<Expr> kicked(List<Expr> state, Expr time) {
        List<Expr> fromVelocities = state.subList(coordinates(), state.size());
        return replaced(state, coordinates(), advanced(fromVelocities, accelerationsIn(state), time));
    }

    /** With its first lanes changed at some rates. */
    static List<Expr> advanced(List<Expr> state, List<Expr> rates, Expr time) {
        List<Expr> next = new ArrayList<>(state);
        for (int k = 0; k < rates.size(); k++) {
            next.set(k, state.get(k).plusInOrder(rates.get(k).times(time)));
        }
        return next;
    }

    private static List<Expr> replaced(List<Expr> state, int first, List<Expr> values) {
        List<Expr> next = new ArrayList<>(state);
        for (int k = 0; k < values.size(); k++) {
            next.set(first + k, values.get(k));
        }
        return next;
    }
}
