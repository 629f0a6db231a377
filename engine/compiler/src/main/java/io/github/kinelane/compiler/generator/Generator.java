package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the source of a package of kernels. */
public final class Generator {
    private final String packageName;
    private final Path folder;
    private final Set<Path> written = new HashSet<>();

    public Generator(Path sourceRoot, String packageName) {
        this.packageName = packageName;
        this.folder = sourceRoot.resolve(packageName.replace('.', '/'));
    }

    /** Writes every kernel of the catalogues, and a class {@code AllKernels} that lists them. */
    public Generator kernels(List<Catalogue> catalogues) throws IOException {
        StringJoiner all = new StringJoiner(", ");
        for (Catalogue catalogue : catalogues) {
            StringBuilder constants = new StringBuilder();
            for (Catalogue.Entry entry : catalogue.entries()) {
                constants.append(constant(catalogue.className(), entry));
                String name = catalogue.className() + "." + entry.name();
                all.add(entry.variants().size() == 1 ? "List.of(" + name + ")" : name);
            }
            writeClass(catalogue.className(), constants.toString());
        }
        writeClass(
                "AllKernels",
                "public static final List<Kernel> ALL = java.util.stream.Stream.of(" + all
                        + ").flatMap(List::stream).toList();");
        return this;
    }

    private String constant(String group, Catalogue.Entry entry) throws IOException {
        StringJoiner kernels = new StringJoiner(",\n    ");
        for (int variant = 0; variant < entry.variants().size(); variant++) {
            Formula formula = entry.variants().get(variant);
            String name = group + "_" + entry.name() + "_" + variant;
            kernels.add("new Kernel(%s.class, \"%s\", %s, %s, %s, %s)"
                    .formatted(
                            group,
                            name,
                            formula.operandCount(),
                            formula.uniformCount(),
                            passes(name, formula, Real.DOUBLE),
                            entry.floats() ? passes(name, formula, Real.FLOAT) : 0));
        }
        return entry.variants().size() == 1
                ? "public static final Kernel " + entry.name() + " = " + kernels + ";\n"
                : "public static final List<Kernel> " + entry.name() + " = List.of(\n    " + kernels + ");\n";
    }

    private int passes(String kernel, Formula formula, Real real) throws IOException {
        Program program = new Program(formula, real);
        for (int pass = 0; pass < program.passes.size(); pass++) {
            String scalar = kernel + "_" + real.title + "Scalar" + pass;
            String vector = kernel + "_" + real.title + "Vector" + pass;
            write(scalar, "\n" + new PassWriter(program, pass, false).write(scalar));
            write(
                    vector,
                    "import static jdk.incubator.vector.VectorOperators.*;\nimport jdk.incubator.vector.*;\n\n"
                            + new PassWriter(program, pass, true).write(vector));
        }
        return program.passes.size();
    }

    /** Writes a catalogue as static methods on single values, with one plain array an operand. */
    public Generator singles(Catalogue catalogue) throws IOException {
        StringBuilder methods = new StringBuilder();
        for (Catalogue.Entry entry : catalogue.entries()) {
            for (int variant = 0; variant < entry.variants().size(); variant++) {
                methods.append(single(
                        entry.name() + (entry.variants().size() == 1 ? "" : variant),
                        entry.variants().get(variant)));
            }
        }
        writeClass(catalogue.className(), methods.toString());
        return this;
    }

    private static String single(String name, Formula formula) {
        Program program = new Program(formula, Real.DOUBLE);
        Body body = new ScalarBody(Real.DOUBLE, "v", null);
        Expr.reachable(program.roots()).stream()
                .filter(e -> e.op() == Op.INPUT)
                // The highest index first, so that one bounds check covers an array.
                .sorted(Comparator.comparingInt(e -> -e.lane()))
                .forEach(e -> body.define(e, body.load("a" + e.operand(), Integer.toString(e.lane()))));
        for (Store store : program.stores) {
            body.store("a" + store.operand(), Integer.toString(store.lane()), store.value());
        }
        List<String> parameters = IntStream.range(0, formula.operandCount())
                .mapToObj(k -> "double[] a" + k)
                .toList();
        return ScalarBody.method(name, parameters, body.text(0));
    }

    /** The arithmetic instructions that a formula's vector kernel issues for one vector of items. */
    public static int instructions(Formula formula) {
        return (int) new Program(formula, Real.DOUBLE)
                .passes.stream()
                        .flatMap(List::stream)
                        .filter(e -> e.op() != Op.TAME)
                        .count();
    }

    /** Deletes the files of kernels that no longer exist. */
    public void removeStaleFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(file -> !written.contains(file)).toList()) {
                Files.delete(file);
            }
        }
    }

    private void writeClass(String name, String members) throws IOException {
        write(name, "import java.util.List;\n\npublic final class " + name + " {\n" + members.indent(4) + "}\n");
    }

    private void write(String className, String source) throws IOException {
        String text = "// Generated from engine/formulas. Do not edit.\npackage " + packageName
                + ";\n\nimport io.github.kinelane.internal.kernel.*;\n" + source;
        Path file = Files.createDirectories(folder).resolve(className + ".java");
        written.add(file);
        // An untouched file lets Maven skip recompiling.
        if (!Files.exists(file) || !Files.readString(file).equals(text)) {
            Files.writeString(file, text);
        }
    }
}
