/** The formula language and its generator. Users reach them through {@code io.github.kinelane.custom}. */
@SuppressWarnings("module") // Those that it exports to are built later.
module io.github.kinelane.compiler {
    requires static org.jspecify;

    exports io.github.kinelane.compiler.code to
            io.github.kinelane.formulas,
            io.github.kinelane.custom;
    exports io.github.kinelane.compiler.generator to
            io.github.kinelane.formulas,
            io.github.kinelane.custom;
    exports io.github.kinelane.compiler.graph to
            io.github.kinelane.formulas,
            io.github.kinelane.custom;
}
