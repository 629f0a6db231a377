package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.JavaPrinter;
import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Routine;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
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
                        .map(p -> new Variable(variable(p).type().spelling, p.name()))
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
        List<Value.Variable> parameters = Methods.inSignatureOrder(entry)
                .filter(p -> p.kind() != Kind.OUTPUT_NUMBERS)
                .map(SingleWriter::variable)
                .toList();
        Members members = new Members();
        HotSpot.fusedOrNot(
                members,
                new Routine(
                        signature.access().equals("public")
                                ? Routine.Access.PUBLIC_STATIC
                                : Routine.Access.PRIVATE_STATIC,
                        signature.result().equals("void") ? Type.VOID : Type.DOUBLE,
                        signature.name(),
                        parameters,
                        List.of()),
                dialect -> body(program, dialect));
        return JavaPrinter.print(members) + "\n";
    }

    private static Value.Variable variable(Parameter operand) {
        return new Value.Variable(
                operand.kind() == Kind.INPUT_NUMBERS ? Type.DOUBLE : Type.DOUBLE.array(), operand.name());
    }

    private List<Statement> body(Program program, Dialect dialect) {
        Body body = new ScalarBody(Real.DOUBLE, dialect, "v", null, null);
        Expr.reachable(program.results).stream()
                .filter(e -> e.op() == Op.INPUT)
                // The highest index first, so that one bounds check covers an array.
                .sorted(Comparator.comparingInt(e -> -e.lane()))
                .forEach(e -> body.define(e, read(body, e)));
        List<Statement> ending = List.of();
        for (Store store : Schedule.order(program.stores)) {
            Parameter operand = entry.parameters().get(store.operand());
            if (operand.kind() == Kind.OUTPUT_NUMBERS) {
                ending = List.of(new Statement.Return(body.name(store.value())));
            } else {
                body.store(variable(operand), Value.of(store.lane()), store.value());
            }
        }
        body.statements.addAll(ending);
        return body.statements;
    }

    private Value read(Body body, Expr input) {
        Parameter operand = entry.parameters().get(input.operand());
        return operand.kind() == Kind.INPUT_NUMBERS
                ? variable(operand)
                : body.load(variable(operand), Value.of(input.lane()));
    }
}
