package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.generator.Signature.Variable;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Choice;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Parameter;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the generated methods for pools and for single values have in common: their parameters, and picking a variant.
 */
final class Methods {
    private Methods() {}

    /** A name that differs for each variant of a formula. */
    static String variantName(Catalogue.Entry entry, Formula variant) {
        return entry.name()
                + variant.choices().stream()
                        .map(choice -> "_" + choice.taken().name())
                        .collect(Collectors.joining());
    }

    /** The options that pick a variant. */
    static List<Variable> options(Catalogue.Entry entry) {
        return entry.variants().stream()
                .flatMap(variant -> variant.choices().stream())
                .map(choice -> new Variable(choice.type().getSimpleName(), choice.name()))
                .distinct()
                .toList();
    }

    /** Inputs, uniforms and outputs, each in the order of their names, so that rearranging a formula moves none. */
    static Stream<Parameter> inSignatureOrder(Catalogue.Entry entry) {
        return entry.parameters().stream()
                .sorted(Comparator.comparing((Parameter p) -> p.kind().isOutput())
                        .thenComparing(p -> !p.kind().isOperand())
                        .thenComparing(Parameter::name));
    }

    /** Nested switches on the options, with a statement for each variant. */
    static String select(List<Formula> variants, Function<Formula, String> statement) {
        return select(variants, 0, statement);
    }

    private static String select(List<Formula> variants, int depth, Function<Formula, String> statement) {
        if (variants.get(0).choices().size() == depth) {
            return statement.apply(variants.get(0));
        }
        Choice choice = variants.get(0).choices().get(depth);
        StringBuilder cases = new StringBuilder();
        for (Enum<?> option : choice.options()) {
            List<Formula> taking = variants.stream()
                    .filter(variant -> variant.choices().get(depth).taken() == option)
                    .toList();
            cases.append("case %s -> {\n%s}\n"
                    .formatted(
                            option.name(), select(taking, depth + 1, statement).indent(4)));
        }
        cases.append("default -> throw new IllegalArgumentException(\"there is no kernel for \" + %s);"
                .formatted(choice.name()));
        return "switch (%s) {\n%s}".formatted(choice.name(), cases.toString().indent(4));
    }
}
