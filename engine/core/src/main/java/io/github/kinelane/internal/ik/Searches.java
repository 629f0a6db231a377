package io.github.kinelane.internal.ik;

import io.github.kinelane.IkStatus;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/** Gathers searches for single solutions, so that they run side by side. All in the queue are of one kind. */
final class Searches {
    private static final int CAPACITY = 256;

    /** Receives the result of a search. Its joints are an item of the lanes. */
    interface Judge {
        void judge(int index, int place, boolean solved, Lanes joints, int item);
    }

    record Kind(NumericalSolver solver, Judge judge) {}

    final IkProblem queue;
    private final IkProblem problem;
    private final Solutions solutions;
    private final int[] indices = new int[CAPACITY];
    private final int[] places = new int[CAPACITY];
    private int count;

    Searches(IkProblem problem, Solutions solutions) {
        this.problem = problem;
        this.solutions = solutions;
        queue = IkProblem.allocate(solutions.chain, CAPACITY);
    }

    /** Makes room for so many more searches, so that adding them will not run the queue and report its results. */
    void reserve(Workspace space, Kind kind, int more) {
        if (count + more > CAPACITY) {
            finish(space, kind);
        }
    }

    /** The start has the angles in a solution's order. */
    void add(Workspace space, Kind kind, int index, int place, double[] start) {
        reserve(space, kind, 1);
        queue.targets.copyItem(count, problem.targets, index, FrameLayout.POSE);
        for (int k = 0; k < Solutions.ANGLES; k++) {
            queue.near.set(solutions.inputs[k], count, start[k]);
        }
        indices[count] = index;
        places[count++] = place;
    }

    void finish(Workspace space, Kind kind) {
        int all = count;
        count = 0;
        kind.solver.run(space, 0, all);
        for (int item = 0; item < all; item++) {
            kind.judge.judge(indices[item], places[item], queue.status(item) == IkStatus.OK, queue.joints, item);
        }
    }
}
