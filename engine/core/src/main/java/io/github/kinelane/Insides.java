package io.github.kinelane;

import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.copy.Wrapped;
import io.github.kinelane.internal.kernel.Bridge;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/** The API's end of the {@link Bridge}. */
final class Insides extends Bridge {
    static {
        Bridge.install(new Insides());
    }

    @Override
    public Lanes lanes(Object pool) {
        return ((Pool) pool).lanes;
    }

    @Override
    public Lanes lanes(Object array, int rows, int width, @Nullable Object indices) {
        Lanes numbers = Wrapped.lanes(array, 0, width, rows, width);
        return indices == null ? numbers : Indexed.lanes(numbers, ((Indices) indices).list);
    }

    @Override
    public void changed(Object pool, int from, int to) {
        ((Pool) pool).changed(from, to);
    }

    @Override
    public Dispatcher dispatcher(Object engine) {
        return ((Kinelane) engine).dispatcher;
    }
}
