package io.github.kinelane;

import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Kernel;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks an operation's arguments once, binds them to its kernel, and runs that on the engine's threads. */
final class Dispatcher {
    static final Dispatcher SCALAR = new Dispatcher(Mode.SCALAR, null);

    final Mode mode;

    private final @Nullable Workers workers;

    Dispatcher(Mode mode, @Nullable Workers workers) {
        this.mode = mode;
        this.workers = workers;
    }

    /** Starts this thread's call. */
    static Call call(Kernel kernel) {
        return Scratch.current().call.start(kernel);
    }

    static Kernel at(Order order, List<Kernel> kernels) {
        return kernels.get(order.ordinal());
    }

    static void checkFeeds(String role, Frames frames, Pool out) {
        if (frames instanceof FramePool pool) {
            pool.checkFeeds(role, out);
        }
    }

    void run(Task task, int from, int to) {
        if (workers == null) {
            task.run(mode, from, to);
        } else {
            workers.run(task, mode, from, to);
        }
    }

    void run(Call call, int from, int to) {
        run((Task) call, from, to);
        call.release();
    }

    /** Binds the output as the call's last operand, and runs it. */
    void write(Call call, Pool out, int from, int to) {
        Checks.range(from, to, out.size());
        run(call.with(out.lanes), from, to);
        out.changed(from, to);
    }

    void unary(List<Kernel> kernels, Frames frames, FramePool out, int from, int to) {
        checkFeeds("the input", frames, out);
        Scratch scratch = Scratch.current();
        write(scratch.call.start(at(out.order(), kernels)).with(scratch.lanes(frames, 0, out)), out, from, to);
    }

    void binary(List<Kernel> kernels, Frames first, Frames second, FramePool out, int from, int to) {
        checkFeeds("the first input", first, out);
        checkFeeds("the second input", second, out);
        Scratch scratch = Scratch.current();
        Call call = scratch.call.start(at(out.order(), kernels));
        write(call.with(scratch.lanes(first, 0, out)).with(scratch.lanes(second, 1, out)), out, from, to);
    }

    /** The kernels come in three groups of three orders: by quaternion, by cached matrix, and for one shared frame. */
    void points(List<Kernel> kernels, Frames frames, PointPool points, PointPool out, int from, int to) {
        checkFeeds("the frame pool", frames, out);
        points.checkFeeds("the point pool", out);
        Checks.range(from, to, out.size());
        int order = out.order().ordinal();
        Call call;
        if (!(frames instanceof FramePool pool)) {
            call = call(kernels.get(6 + order)).uniforms(((Frame) frames).values);
        } else if (pool.usesMatrix) {
            Lanes matrices = pool.matrices.refresh(this, from, to);
            call = call(kernels.get(3 + order)).with(pool.lanes).with(matrices);
        } else {
            call = call(kernels.get(order)).with(pool.lanes);
        }
        write(call.with(points.lanes), out, from, to);
    }

    void close() {
        if (workers != null) {
            workers.close();
        }
    }
}
