/** The mathematics. Users reach it through {@code io.github.kinelane.custom}. */
@SuppressWarnings("module") // The one that it exports to is built later.
module io.github.kinelane.formulas {
    requires io.github.kinelane.compiler;
    requires static org.jspecify;

    exports io.github.kinelane.formulas.dynamics to
            io.github.kinelane.custom;
    exports io.github.kinelane.formulas.frame to
            io.github.kinelane.custom;
    exports io.github.kinelane.formulas.rotation to
            io.github.kinelane.custom;
}
