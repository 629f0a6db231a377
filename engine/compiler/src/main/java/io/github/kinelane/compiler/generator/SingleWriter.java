package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.generator.Signature.Variable;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Parameter;
import io.github.kinelane.compiler.graph.Parameter.Kind;
import io.github.kinelane.compiler.graph.Real;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a formula as a static method on single values, with a plain array for each operand's lanes. */
final class SingleWriter {
    private final Catalogue.Entry entry;
    private final Signature method;

    private SingleWriter(Catalogue.Entry entry) {
        this.entry = entry;
        if (!entry.parameters().stream().allMatch(p -> p.kind().isOperand())) {
            throw new IllegalArgumentException(
                    "'" + entry.name() + "' is on single values, so it can have no uniforms");
        }
        boolean returns = entry.parameters().stream().anyMatch(p -> p.kind() == Kind.OUTPUT_NUMBERS);
        method = new Signature(
                returns ? "double" : "void",
                entry.name(),
                Methods.inSignatureOrder(entry)
                        .filter(p -> p.kind() != Kind.OUTPUT_NUMBERS)
                        .map(p -> new Variable(p.kind() == Kind.INPUT_NUMBERS ? "double" : "double[]", p.name()))
                        .toList());
    }

    static String write(Catalogue.Entry entry) {
        return new SingleWriter(entry).methods();
    }

    private String methods() {
        if (Methods.options(entry).isEmpty()) {
            return define(method.published(), entry.variants().get(0));
        }
        Function<Formula, Signature> own = variant -> method.named(Methods.variantName(entry, variant));
        List<Variable> parameters = Stream.concat(Methods.options(entry).stream(), method.parameters().stream())
                .toList();
        return new Signature(method.result(), method.name(), parameters)
                        .published()
                        .define(Methods.select(
                                entry.variants(), variant -> own.apply(variant).forward()))
                + entry.variants().stream()
                        .map(variant -> define(own.apply(variant), variant))
                        .collect(Collectors.joining());
    }

    private String define(Signature signature, Formula variant) {
        Program program = new Program(variant, Real.DOUBLE);
        return HotSpot.fusedOrNot(signature, dialect -> body(program, dialect));
    }

    private String body(Program program, Dialect dialect) {
        Body body = new ScalarBody(Real.DOUBLE, dialect, "v", null, null);
        Expr.reachable(program.results).stream()
                .filter(e -> e.op() == Op.INPUT)
                // The highest index first, so that one bounds check covers an array.
                .sorted(Comparator.comparingInt(e -> -e.lane()))
                .forEach(e -> body.define(e, read(body, e)));
        String ending = "";
        for (Store store : Schedule.order(program.stores)) {
            Parameter operand = entry.parameters().get(store.operand());
            if (operand.kind() == Kind.OUTPUT_NUMBERS) {
                ending = "return " + body.name(store.value()) + ";";
            } else {
                body.store(operand.name(), Integer.toString(store.lane()), store.value());
            }
        }
        return body.text() + ending;
    }

    private String read(Body body, Expr input) {
        Parameter operand = entry.parameters().get(input.operand());
        return operand.kind() == Kind.INPUT_NUMBERS
                ? operand.name()
                : body.load(operand.name(), Integer.toString(input.lane()));
    }
}
