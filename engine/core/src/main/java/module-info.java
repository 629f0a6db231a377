/** Batch kinematics of moving frames, robots and rotations on SIMD lanes. */
@SuppressWarnings({"requires-transitive-automatic", "module"
}) // Agrona has no descriptor, and its IdleStrategy is in the API.
module io.github.kinelane {
    requires jdk.management;
    requires transitive org.agrona;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports io.github.kinelane;

    // For users' kernels.
    exports io.github.kinelane.internal.kernel to
            io.github.kinelane.custom;
}
