package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.JavaPrinter;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Choice;
import io.github.kinelane.compiler.graph.Formula;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the source of a package of kernels. */
public final class Generator {
    private static final String VECTOR_IMPORTS = """
            import static jdk.incubator.vector.VectorOperators.*;
            import java.lang.invoke.MethodHandles;
            import jdk.incubator.vector.*;
            """;

    private final String packageName;
    private final Path folder;
    private final Set<Path> written = new HashSet<>();
    private final Map<Class<?>, String> existingEnums = new LinkedHashMap<>();

    public Generator(Path sourceRoot, String packageName) {
        this.packageName = packageName;
        this.folder = sourceRoot.resolve(packageName.replace('.', '/'));
    }

    /**
     * Lets methods take an existing enum in place of a formula's, which has its simple name and its constants' names.
     */
    public Generator using(Class<? extends Enum<?>> option, String existingPackage) {
        existingEnums.put(option, existingPackage + "." + option.getSimpleName());
        return this;
    }

    /** Writes an enum with the same constants in the same order. The enums that pick variants are written unasked. */
    public Generator enumLike(Class<?> type) throws IOException {
        String constants = Arrays.stream(type.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .collect(Collectors.joining(",\n"));
        write(type.getSimpleName(), "", "enum " + type.getSimpleName(), constants);
        return this;
    }

    /** Writes every kernel of the catalogues with its binder, and a class {@code AllKernels} that lists them. */
    public Generator kernels(List<Catalogue> catalogues) throws IOException {
        StringJoiner all = new StringJoiner(",\n    ");
        for (Catalogue catalogue : catalogues) {
            StringBuilder members = new StringBuilder();
            for (Catalogue.Entry entry : catalogue.entries()) {
                for (Formula variant : entry.variants()) {
                    String name = Methods.variantName(entry, variant);
                    members.append("static final Kernel %s = %s;\n"
                            .formatted(name, kernel(catalogue, name, variant, entry.floats())));
                    all.add(catalogue.className() + "." + name);
                }
                members.append('\n').append(BinderWriter.write(entry));
            }
            write(catalogue, members.toString());
        }
        write(
                "AllKernels",
                "import java.util.List;\n",
                "final class AllKernels",
                "public static final List<Kernel> ALL = List.of(\n    " + all + ");");
        return this;
    }

    /** Writes a kernel's passes, and returns the source that creates it. */
    private String kernel(Catalogue catalogue, String variantName, Formula formula, boolean floats) throws IOException {
        String name = catalogue.className() + "_" + variantName;
        KernelSource doubles = passes(name, new KernelSource(formula, false));
        KernelSource singles = floats ? passes(name, new KernelSource(formula, true)) : doubles;
        return "new Kernel(new BuiltIn(%s.class, \"%s\", %s, %s), new long[] {%s}, %sL, %s, %s)"
                .formatted(
                        catalogue.className(),
                        name,
                        infos(doubles),
                        floats ? infos(singles) : "new PassInfo[0]",
                        Arrays.stream(doubles.laneBits())
                                .mapToObj(bits -> bits + "L")
                                .collect(Collectors.joining(", ")),
                        formula.outputBits(),
                        formula.uniformCount(),
                        Math.max(doubles.spillLanes(), singles.spillLanes()));
    }

    private static String infos(KernelSource source) {
        return IntStream.range(0, source.passes())
                .mapToObj(pass -> "new PassInfo(PassInfo.VectorKind.%s, %s)"
                        .formatted(source.vectors(pass), source.operations(pass)))
                .collect(Collectors.joining(", ", "new PassInfo[] {", "}"));
    }

    private KernelSource passes(String kernel, KernelSource source) throws IOException {
        for (int pass = 0; pass < source.passes(); pass++) {
            for (boolean vector : source.hasVectors(pass) ? List.of(false, true) : List.of(false)) {
                String name = kernel + source.suffix(pass, vector);
                write(
                        name,
                        vector ? VECTOR_IMPORTS : "",
                        "final class " + name + " extends Pass",
                        JavaPrinter.print(source.portableMembers(pass, vector)));
            }
        }
        return source;
    }

    /** Writes a catalogue as static methods on single values. */
    public Generator singles(Catalogue catalogue) throws IOException {
        write(catalogue, catalogue.entries().stream().map(SingleWriter::write).collect(Collectors.joining()));
        return this;
    }

    /** Deletes the files of kernels that no longer exist. */
    public void removeStaleFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(file -> !written.contains(file)).toList()) {
                Files.delete(file);
            }
        }
    }

    private void write(Catalogue catalogue, String members) throws IOException {
        List<Choice> choices = catalogue.entries().stream()
                .flatMap(entry -> entry.variants().stream())
                .flatMap(variant -> variant.choices().stream())
                .toList();
        StringBuilder imports = new StringBuilder();
        for (Class<?> type : choices.stream().map(Choice::type).distinct().toList()) {
            if (existingEnums.containsKey(type)) {
                imports.append("import ").append(existingEnums.get(type)).append(";\n");
            } else {
                enumLike(type);
            }
        }
        write(catalogue.className(), imports.toString(), "final class " + catalogue.className(), members);
    }

    private void write(String typeName, String imports, String declaration, String members) throws IOException {
        write(typeName, """
        // Generated from formulas. Do not edit.
        package %s;

        import io.github.kinelane.internal.kernel.*;
        %s
        public %s {
        %s}
        """.formatted(packageName, imports, declaration, members.indent(4)));
    }

    private void write(String typeName, String text) throws IOException {
        Path file = Files.createDirectories(folder).resolve(typeName + ".java");
        written.add(file);
        // An untouched file lets Maven skip recompiling.
        if (!Files.exists(file) || !Files.readString(file).equals(text)) {
            Files.writeString(file, text);
        }
    }
}
