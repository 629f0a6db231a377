package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.generator.Signature.Variable;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the typed method that picks a formula's kernel, and binds its arguments to a call. */
final class BinderWriter {
    private BinderWriter() {}

    static String write(Catalogue.Entry entry) {
        Formula formula = entry.variants().get(0);
        Signature picker = new Signature("Kernel", entry.name(), Methods.options(entry));
        List<Variable> parameters = new ArrayList<>(List.of(new Variable("Call", "call")));
        parameters.addAll(picker.parameters());
        Methods.inSignatureOrder(entry).forEach(p -> parameters.add(new Variable(type(formula, p), p.name())));
        boolean indexed = formula.isIndexed();
        if (indexed) {
            parameters.add(new Variable("int[]", "indices"));
        }
        String bindings = entry.parameters().stream()
                .map(p -> binding(p)
                        + (p.kind().isOperand() && formula.access(p.index()).isIndexed() ? ".by(indices)" : ""))
                .collect(Collectors.joining());
        return new Signature("Call", entry.name(), parameters)
                        .published()
                        .define("return call.start(" + picker.call() + ")" + bindings + ";")
                + picker.define(Methods.select(
                        entry.variants(), variant -> "return " + Methods.variantName(entry, variant) + ";"));
    }

    private static String type(Formula formula, Parameter parameter) {
        return switch (parameter.kind()) {
            case INPUT, OUTPUT ->
                switch (formula.access(parameter.index())) {
                    case LANES, INDEXED, TABLE -> "Lanes";
                    case WINDOW, INTERLEAVED, INDEXED_ROWS, COLUMN, ROWS, BUFFER_ROWS, TABLE_ROWS -> "Window";
                };
            case INPUT_NUMBERS, OUTPUT_NUMBERS, UNIFORMS -> "double[]";
            case UNIFORM -> "double";
        };
    }

    private static String binding(Parameter parameter) {
        return switch (parameter.kind()) {
            case INPUT, OUTPUT, INPUT_NUMBERS, OUTPUT_NUMBERS -> ".with(" + parameter.name() + ")";
            case UNIFORM -> ".uniform(" + parameter.name() + ")";
            case UNIFORMS -> ".uniforms(" + parameter.name() + ", " + parameter.count() + ")";
        };
    }
}
