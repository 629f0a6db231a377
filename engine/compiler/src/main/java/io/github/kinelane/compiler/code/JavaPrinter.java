package io.github.kinelane.compiler.code;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints generated members as Java source. */
public final class JavaPrinter {
    private static final int UNARY = 9;
    private static final int PRIMARY = 10;

    private JavaPrinter() {}

    public static String print(Members members) {
        StringBuilder text = new StringBuilder();
        for (Members.Definition definition : members.constants) {
            text.append("private static final "
                    + declaration(
                            definition.constant().type(), definition.constant().name(), definition.value()));
        }
        for (Routine routine : members.routines) {
            text.append(text.isEmpty() ? "" : "\n").append(print(routine));
        }
        return text.toString();
    }

    private static String print(Routine routine) {
        String modifiers = switch (routine.access()) {
            case PRIVATE_STATIC -> "private static ";
            case PUBLIC_STATIC -> "public static ";
            case OVERRIDE -> "@Override\npublic ";
        };
        return modifiers + routine.result().spelling + " " + routine.name()
                + routine.parameters().stream()
                        .map(parameter -> parameter.type().spelling + " " + parameter.name())
                        .collect(Collectors.joining(", ", "(", ") "))
                + block(routine.body());
    }

    private static String block(List<Statement> body) {
        return "{\n"
                + body.stream()
                        .map(JavaPrinter::print)
                        .collect(Collectors.joining())
                        .indent(4) + "}\n";
    }

    private static String declaration(Type type, String name, Value value) {
        return type.spelling + " " + name + " = " + print(value, 0) + ";\n";
    }

    private static String print(Statement statement) {
        if (statement instanceof Statement.Declare declare) {
            return declaration(declare.variable().type(), declare.variable().name(), declare.value());
        }
        if (statement instanceof Statement.Assign assign) {
            return assign.value() instanceof Value.Binary sum
                            && sum.operator() == Operator.PLUS
                            && sum.left().equals(assign.target())
                    ? print(assign.target(), 0) + " += " + print(sum.right(), 0) + ";\n"
                    : print(assign.target(), 0) + " = " + print(assign.value(), 0) + ";\n";
        }
        if (statement instanceof Statement.Guarded guarded) {
            return (guarded.loops() ? "while (" : "if (") + print(guarded.test(), 0) + ") " + block(guarded.body());
        }
        return (statement instanceof Statement.Return ? "return " : "")
                + print(statement.values().get(0), 0) + ";\n";
    }

    /** In brackets, if it binds less tightly than its place needs. */
    private static String print(Value value, int place) {
        int precedence = value instanceof Value.Choice
                ? 0
                : value instanceof Value.Binary binary
                        ? binary.operator().precedence
                        : value instanceof Value.Cast
                                        || value instanceof Value.Negation
                                        || value instanceof Value.Literal
                                ? UNARY
                                : PRIMARY;
        return precedence < place ? "(" + bare(value) + ")" : bare(value);
    }

    private static String bare(Value value) {
        if (value instanceof Value.Literal literal) {
            return literal(literal);
        } else if (value instanceof Value.Variable variable) {
            return variable.name();
        } else if (value instanceof Value.Constant constant) {
            return qualified(constant.owner(), constant.name());
        } else if (value instanceof Value.Field field) {
            return print(field.object(), PRIMARY) + "." + field.name();
        } else if (value instanceof Value.Element element) {
            return print(element.array(), PRIMARY) + "[" + print(element.index(), 0) + "]";
        } else if (value instanceof Value.Binary binary) {
            int precedence = binary.operator().precedence;
            return print(binary.left(), precedence) + " " + binary.operator().symbol + " "
                    + print(binary.right(), precedence + 1);
        } else if (value instanceof Value.Negation negation) {
            return (value.type() == Type.BOOLEAN ? "!" : "-") + print(negation.value(), PRIMARY);
        } else if (value instanceof Value.Cast cast) {
            return "(" + cast.type().spelling + ") " + print(cast.value(), UNARY);
        } else if (value instanceof Value.Choice choice) {
            return print(choice.test(), 1) + " ? " + print(choice.yes(), 1) + " : " + print(choice.no(), 0);
        }
        Method method = ((Value.Call) value).method();
        boolean isStatic = method.kind == Method.Kind.STATIC;
        return (isStatic
                        ? qualified(method.owner, method.name)
                        : print(value.parts().get(0), PRIMARY) + "." + method.name)
                + value.parts().stream()
                        .skip(isStatic ? 0 : 1)
                        .map(part -> print(part, 0))
                        .collect(Collectors.joining(", ", "(", ")"));
    }

    /** Vector operators are imported, since there is one on nearly every line. */
    private static String qualified(@Nullable Type owner, String name) {
        return owner == null || owner.spelling.equals("VectorOperators") ? name : owner.spelling + "." + name;
    }

    private static String literal(Value.Literal literal) {
        double number = literal.number().doubleValue();
        if (Double.isFinite(number)) {
            return literal.number() + (literal.type() == Type.FLOAT ? "f" : literal.type() == Type.LONG ? "L" : "");
        }
        return (literal.type() == Type.FLOAT ? "Float" : "Double")
                + (Double.isNaN(number) ? ".NaN" : number > 0 ? ".POSITIVE_INFINITY" : ".NEGATIVE_INFINITY");
    }
}
