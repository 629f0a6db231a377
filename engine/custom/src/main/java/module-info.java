/** Your own formulas, compiled at run time into SIMD kernels. */
@SuppressWarnings("requires-automatic") // Janino has no descriptor.
module io.github.kinelane.custom {
    requires transitive io.github.kinelane;
    requires io.github.kinelane.compiler;
    requires io.github.kinelane.formulas;
    requires org.codehaus.commons.compiler;
    requires org.codehaus.janino;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    exports io.github.kinelane.custom;
}
