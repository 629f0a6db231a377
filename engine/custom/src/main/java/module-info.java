/** Your own formulas, compiled at run time into SIMD kernels. */
module io.github.kinelane.custom {
    requires transitive io.github.kinelane;
    requires io.github.kinelane.compiler;
    requires io.github.kinelane.formulas;
    requires org.objectweb.asm;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports io.github.kinelane.custom;
}
