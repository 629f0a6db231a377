package io.github.kinelane;

import io.github.kinelane.internal.kernel.Bridge;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;

/** The API's end of the {@link Bridge}. */
final class Insides extends Bridge {
    @Override
    public Lanes lanes(Object pool) {
        return ((Pool) pool).lanes;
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
