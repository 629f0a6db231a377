package io.github.kinelane.compiler.generator;

import java.util.List;
import java.util.stream.Collectors;

/** The head of a generated static method, which is private unless it is {@link #published}. */
record Signature(String access, String result, String name, List<Variable> parameters) {
    record Variable(String type, String name) {}

    Signature(String result, String name, List<Variable> parameters) {
        this("private", result, name, parameters);
    }

    Signature published() {
        return new Signature("public", result, name, parameters);
    }

    Signature named(String other) {
        return new Signature(result, other, parameters);
    }

    String define(String body) {
        String declared = parameters.stream().map(p -> p.type + " " + p.name).collect(Collectors.joining(", "));
        return "%s static %s %s(%s) {\n%s}\n\n".formatted(access, result, name, declared, body.indent(4));
    }

    /** A call of this method with variables of its parameters' names. */
    String call() {
        return parameters.stream().map(Variable::name).collect(Collectors.joining(", ", name + "(", ")"));
    }

    /** A statement that makes that call, and returns any result. */
    String forward() {
        return (result.equals("void") ? "" : "return ") + call() + ";";
    }
}
