package io.github.kinelane.compiler.code;

import java.util.List;

/** A generated method. */
public record Routine(Access access, Type result, String name, List<Value.Variable> parameters, List<Statement> body) {
    /** Who may call it, and how. */
    public enum Access {
        PRIVATE_STATIC,
        PUBLIC_STATIC,
        OVERRIDE
    }

    public Method method() {
        Type[] types = new Type[parameters.size()];
        for (int k = 0; k < types.length; k++) {
            types[k] = parameters.get(k).type();
        }
        return new Method(
                access == Access.OVERRIDE ? Method.Kind.VIRTUAL : Method.Kind.STATIC, null, result, name, types);
    }

    /** A call of a static one with variables of its parameters' names, which returns any result. */
    public Statement forward() {
        Value call = method().call(parameters.toArray(new Value[0]));
        return result == Type.VOID ? new Statement.Evaluate(call) : new Statement.Return(call);
    }
}
