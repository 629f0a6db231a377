package io.github.kinelane.compiler.code;

import java.util.List;

/** One step of a method. */
public sealed interface Statement {
    /** The values that it evaluates itself. */
    List<Value> values();

    /** Makes a local variable. */
    record Declare(Value.Variable variable, Value value) implements Statement {
        @Override
        public List<Value> values() {
            return List.of(value);
        }
    }

    /** The target is a variable or an element. */
    record Assign(Value target, Value value) implements Statement {
        @Override
        public List<Value> values() {
            return List.of(target, value);
        }
    }

    /** Calls a method, and drops any result. */
    record Evaluate(Value call) implements Statement {
        @Override
        public List<Value> values() {
            return List.of(call);
        }
    }

    /** Ends a method that has a result. */
    record Return(Value value) implements Statement {
        @Override
        public List<Value> values() {
            return List.of(value);
        }
    }

    /** Runs a body if a test holds, or with {@code loops} as long as it does. */
    record Guarded(Value test, boolean loops, List<Statement> body) implements Statement {
        @Override
        public List<Value> values() {
            return List.of(test);
        }
    }

    static Statement when(Value test, Statement... body) {
        return new Guarded(test, false, List.of(body));
    }

    static Statement increase(Value target, Value amount) {
        return new Assign(target, target.plus(amount));
    }
}
