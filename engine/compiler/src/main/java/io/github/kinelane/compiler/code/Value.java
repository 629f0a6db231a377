package io.github.kinelane.compiler.code;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression with a type. */
public sealed interface Value {
    Type type();

    /** What it is computed from, in the order of their evaluation. */
    default List<Value> parts() {
        return List.of();
    }

    /** An Integer, a Long, a Float or a Double. */
    record Literal(Type type, Number number) implements Value {}

    /** A parameter or a local variable. */
    record Variable(Type type, String name) implements Value {}

    /** A static field. One with no owner belongs to the class that is being generated, or to its parent. */
    record Constant(Type type, @Nullable Type owner, String name) implements Value {}

    /** A field of an object. */
    record Field(Type type, Value object, String name) implements Value {
        @Override
        public List<Value> parts() {
            return List.of(object);
        }
    }

    /** An element of an array. */
    record Element(Value array, Value index) implements Value {
        @Override
        public Type type() {
            return array.type().element();
        }

        @Override
        public List<Value> parts() {
            return List.of(array, index);
        }
    }

    /** Both sides have one type, but for the distance of a shift. */
    record Binary(Type type, Value left, Operator operator, Value right) implements Value {
        @Override
        public List<Value> parts() {
            return List.of(left, right);
        }
    }

    /** A number's negative, or a truth value's opposite. */
    record Negation(Value value) implements Value {
        @Override
        public Type type() {
            return value.type();
        }

        @Override
        public List<Value> parts() {
            return List.of(value);
        }
    }

    /** A number as another type, or an object as one of a subclass. */
    record Cast(Type type, Value value) implements Value {
        @Override
        public List<Value> parts() {
            return List.of(value);
        }
    }

    /** Only the side that is picked is evaluated. */
    record Choice(Value test, Value yes, Value no) implements Value {
        @Override
        public Type type() {
            return yes.type();
        }

        @Override
        public List<Value> parts() {
            return List.of(test, yes, no);
        }
    }

    /** Its parts are the arguments, after any object that it is called on. */
    record Call(Method method, List<Value> parts) implements Value {
        @Override
        public Type type() {
            return method.result;
        }
    }

    static Value of(int number) {
        return new Literal(Type.INT, number);
    }

    default Value apply(Operator operator, Value right) {
        if (right.type() != (operator.shifts() ? Type.INT : type())) {
            throw new IllegalArgumentException(
                    "there is no " + type().spelling + " " + operator.symbol + " " + right.type().spelling);
        }
        return new Binary(operator.compares() ? Type.BOOLEAN : type(), this, operator, right);
    }

    default Value apply(Operator operator, int right) {
        return apply(operator, of(right));
    }

    default Value plus(Value right) {
        return apply(Operator.PLUS, right);
    }

    default Value plus(int right) {
        return plus(of(right));
    }

    default Element at(Value index) {
        return new Element(this, index);
    }

    default Element at(int index) {
        return at(of(index));
    }

    default Value field(Type fieldType, String name) {
        return new Field(fieldType, this, name);
    }

    default Value as(Type other) {
        return other == type() ? this : new Cast(other, this);
    }
}
