package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Order;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.internal.kernel.Direct;
import io.github.kinelane.internal.kernel.Footprint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a kernel is compiled for, of an operand that goes by index. Equal ones can share the kernel. */
final class ByIndex {
    final Access access;
    final int stride;

    /** One operand that stands for all with the same indices. */
    final Operand indices;

    /** One that stands for all in the same pool. */
    final Operand pool;

    /** Where its lanes begin among the pool's. */
    final int firstLane;

    /** The arguments that go by index, in a fixed order, include this one. */
    ByIndex(Argument argument, List<Argument> all) {
        Direct direct = direct(argument);
        access = argument.access();
        stride = direct.stride();
        firstLane = direct.inRows() ? 0 : footprint(argument).offset();
        Operand sameIndices = argument.operand;
        Operand samePool = argument.operand;
        for (Argument other : all) {
            sameIndices = direct(other).indices() == direct.indices() ? other.operand : sameIndices;
            boolean isPart = !direct.inRows()
                    && footprint(other).storage() == footprint(argument).storage();
            samePool = isPart ? other.operand : samePool;
        }
        indices = sameIndices;
        pool = samePool;
    }

    private static Direct direct(Argument argument) {
        return requireNonNull(argument.lanes(Order.POSE).direct());
    }

    private static Footprint footprint(Argument argument) {
        return argument.lanes(Order.POSE).footprint;
    }

    private List<Object> parts() {
        return List.of(access, stride, indices, pool, firstLane);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByIndex that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }
}
