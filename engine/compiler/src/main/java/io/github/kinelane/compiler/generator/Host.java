package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Method;
import io.github.kinelane.compiler.code.Operator;
import io.github.kinelane.compiler.code.Routine;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.code.Value.Variable;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a pass knows of the runtime that it is generated for, and of the JDK's scalar methods. */
final class Host {
    static final Variable CALL = new Variable(type("Call"), "call");
    static final Variable SCRATCH = new Variable(type("Scratch"), "scratch");
    static final Variable FROM = new Variable(Type.INT, "from");
    static final Variable TO = new Variable(Type.INT, "to");
    static final List<Variable> PARAMETERS = List.of(CALL, SCRATCH, FROM, TO);

    /** The loop's item. */
    static final Variable ITEM = new Variable(Type.INT, "i");

    static final Variable UNIFORMS = new Variable(Type.DOUBLE.array(), "uniforms");
    static final Value SPILL_PITCH = new Value.Constant(Type.INT, null, "SPILL_PITCH");
    static final Value SPILLS = SCRATCH.field(type("Lanes"), "spills");

    /** The item's place in its scratch lane. */
    static final Value PLACE_IN_LANE =
            ITEM.apply(Operator.AND, new Value.Constant(Type.INT, null, "SPILL_ITEMS").apply(Operator.MINUS, 1));

    /** The first item that shares scratch lanes with the range's first. */
    static final Value TILE_START =
            FROM.apply(Operator.AND, new Value.Negation(new Value.Constant(Type.INT, null, "SPILL_ITEMS")));

    static final Value FUSED = new Value.Constant(Type.BOOLEAN, type("Platform"), "FUSED");

    private static final Type FLOAT_BUFFER = Type.named("java.nio.FloatBuffer");
    private static final Type DOUBLE_BUFFER = Type.named("java.nio.DoubleBuffer");
    private static final Type MATH = Type.named("java.lang.Math");

    private Host() {}

    static Type type(String name) {
        return Type.named("io.github.kinelane.internal.kernel." + name);
    }

    /** A static method whose parameters have just the arguments' types. */
    static Value call(@Nullable Type owner, Type result, String name, Value... arguments) {
        Type[] types = new Type[arguments.length];
        for (int k = 0; k < types.length; k++) {
            types[k] = arguments[k].type();
        }
        return new Method(Method.Kind.STATIC, owner, result, name, types).call(arguments);
    }

    static Value math(String name, Value... arguments) {
        return call(MATH, arguments[0].type(), name, arguments);
    }

    static Value toBits(Real real, Value number) {
        return call(box(real), real.bitsType, real == Real.FLOAT ? "floatToRawIntBits" : "doubleToRawLongBits", number);
    }

    static Value fromBits(Real real, Value bits) {
        return call(box(real), real.type, real == Real.FLOAT ? "intBitsToFloat" : "longBitsToDouble", bits);
    }

    /** The type of a buffer of such numbers. */
    static Type buffer(Real real) {
        return real == Real.FLOAT ? FLOAT_BUFFER : DOUBLE_BUFFER;
    }

    private static Type box(Real real) {
        return Type.named("java.lang." + real.title);
    }

    /** An operand's element of one of the call's arrays. */
    static Value ofCall(Type type, String field, int operand) {
        return CALL.field(type.array(), field).at(operand);
    }

    /** Room for the values that all items share. */
    static Variable table(Real real) {
        return new Variable(real.type.array(), "table");
    }

    /** The array of scratch lanes. */
    static Variable spare(Real real) {
        return new Variable(real.type.array(), "spare");
    }

    static Statement openSpare(Real real) {
        return new Statement.Declare(
                spare(real), SPILLS.field(Type.OBJECT, "array").as(real.type.array()));
    }

    static Statement loop(List<Statement> body) {
        return new Statement.Guarded(ITEM.apply(Operator.LESS, TO), true, body);
    }

    /** A pass's own method, which returns the end of its range unless it stops early. */
    static Routine run(List<Statement> body) {
        List<Statement> all = new ArrayList<>(body);
        all.add(new Statement.Return(TO));
        return new Routine(Routine.Access.OVERRIDE, Type.INT, "run", PARAMETERS, all);
    }
}
