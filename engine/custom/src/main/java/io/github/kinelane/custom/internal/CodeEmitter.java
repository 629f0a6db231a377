package io.github.kinelane.custom.internal;

import io.github.kinelane.compiler.code.Frame;
import io.github.kinelane.compiler.code.Method;
import io.github.kinelane.compiler.code.Operator;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Emits the bytecode of one method. */
final class CodeEmitter {
    /** The types of number, in the order in which the JVM numbers their instructions. */
    private static final List<Type> NUMBERS = List.of(Type.INT, Type.LONG, Type.FLOAT, Type.DOUBLE);

    private final ClassEmitter home;
    private final MethodVisitor code;
    private final Frame frame;

    CodeEmitter(ClassEmitter home, MethodVisitor code, Frame frame) {
        this.home = home;
        this.code = code;
        this.frame = frame;
    }

    /** The form of an instruction for ints that suits a type. Objects come after the numbers. */
    private static int opcode(Type type, int forInts) {
        return forInts + (type.isPrimitive() ? Math.max(0, NUMBERS.indexOf(type)) : NUMBERS.size());
    }

    void emit(List<Statement> block) {
        for (Statement statement : block) {
            if (statement instanceof Statement.Declare declare) {
                assign(declare.variable(), declare.value());
            } else if (statement instanceof Statement.Assign assign) {
                assign(assign.target(), assign.value());
            } else if (statement instanceof Statement.Guarded guarded) {
                guard(guarded);
            } else if (statement instanceof Statement.Return result) {
                push(result.value());
                code.visitInsn(opcode(result.value().type(), Opcodes.IRETURN));
            } else {
                Value call = ((Statement.Evaluate) statement).call();
                push(call);
                if (call.type() != Type.VOID) {
                    code.visitInsn(call.type().size() == 1 ? Opcodes.POP : Opcodes.POP2);
                }
            }
        }
    }

    private void assign(Value target, Value value) {
        pushParts(target);
        push(value);
        if (target instanceof Value.Variable variable) {
            code.visitVarInsn(opcode(target.type(), Opcodes.ISTORE), frame.slot(variable));
        } else {
            code.visitInsn(opcode(target.type(), Opcodes.IASTORE));
        }
    }

    private void guard(Statement.Guarded guarded) {
        Label start = new Label();
        Label end = new Label();
        code.visitLabel(start);
        jumpUnless(guarded.test(), end);
        emit(guarded.body());
        if (guarded.loops()) {
            code.visitJumpInsn(Opcodes.GOTO, start);
        }
        code.visitLabel(end);
    }

    private void jumpUnless(Value test, Label target) {
        if (!(test instanceof Value.Binary comparison && comparison.operator().compares())) {
            push(test instanceof Value.Negation opposite ? opposite.value() : test);
            code.visitJumpInsn(test instanceof Value.Negation ? Opcodes.IFNE : Opcodes.IFEQ, target);
            return;
        }
        pushParts(test);
        Operator operator = comparison.operator();
        int jump = operator == Operator.LESS
                ? Opcodes.IFGE
                : operator == Operator.AT_LEAST
                        ? Opcodes.IFLT
                        : operator == Operator.EQUAL ? Opcodes.IFNE : Opcodes.IFEQ;
        Type type = comparison.left().type();
        if (type == Type.INT) {
            jump += Opcodes.IF_ICMPEQ - Opcodes.IFEQ;
        } else if (operator == Operator.LESS) {
            // NaN counts as greater here and as less below, so that each comparison with it is false.
            code.visitInsn(type == Type.FLOAT ? Opcodes.FCMPG : Opcodes.DCMPG);
        } else {
            code.visitInsn(type == Type.FLOAT ? Opcodes.FCMPL : Opcodes.DCMPL);
        }
        code.visitJumpInsn(jump, target);
    }

    private void pushParts(Value value) {
        List<Value> parts = value.parts();
        for (int k = 0; k < parts.size(); k++) {
            push(parts.get(k));
        }
    }

    /** Leaves a value on the stack. */
    void push(Value value) {
        if (value instanceof Value.Variable variable) {
            code.visitVarInsn(opcode(value.type(), Opcodes.ILOAD), frame.slot(variable));
        } else if (value instanceof Value.Literal literal) {
            push(literal.number());
        } else if (value instanceof Value.Constant constant) {
            code.visitFieldInsn(
                    Opcodes.GETSTATIC,
                    home.owner(constant.owner(), constant.name()),
                    constant.name(),
                    value.type().descriptor);
        } else if (value instanceof Value.Choice choice) {
            Label otherwise = new Label();
            Label end = new Label();
            jumpUnless(choice.test(), otherwise);
            push(choice.yes());
            code.visitJumpInsn(Opcodes.GOTO, end);
            code.visitLabel(otherwise);
            push(choice.no());
            code.visitLabel(end);
        } else {
            pushParts(value);
            operate(value);
        }
    }

    private void push(Number number) {
        if (number instanceof Integer whole && whole == whole.shortValue()) {
            code.visitIntInsn(Opcodes.SIPUSH, whole);
        } else {
            code.visitLdcInsn(number);
        }
    }

    /** Turns a value's parts on the stack into the value. */
    private void operate(Value value) {
        Type type = value.type();
        if (value instanceof Value.Call call) {
            Method method = call.method();
            boolean ofInterface = method.kind == Method.Kind.INTERFACE;
            code.visitMethodInsn(
                    ofInterface
                            ? Opcodes.INVOKEINTERFACE
                            : method.kind == Method.Kind.STATIC ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
                    home.owner(method.owner, method.name),
                    method.name,
                    method.descriptor,
                    ofInterface);
        } else if (value instanceof Value.Binary binary) {
            code.visitInsn(opcode(type, forInts(binary.operator())));
        } else if (value instanceof Value.Element) {
            code.visitInsn(opcode(type, Opcodes.IALOAD));
        } else if (value instanceof Value.Field field) {
            code.visitFieldInsn(
                    Opcodes.GETFIELD, ClassEmitter.internalName(field.object().type()), field.name(), type.descriptor);
        } else if (value instanceof Value.Negation) {
            code.visitInsn(opcode(type, Opcodes.INEG));
        } else if (type.isPrimitive()) {
            int from = NUMBERS.indexOf(((Value.Cast) value).value().type());
            int to = NUMBERS.indexOf(type);
            // Each type has three conversions, to the others in order.
            code.visitInsn(Opcodes.I2L + 3 * from + (to < from ? to : to - 1));
        } else {
            code.visitTypeInsn(Opcodes.CHECKCAST, ClassEmitter.internalName(type));
        }
    }

    private static int forInts(Operator operator) {
        return switch (operator) {
            case OR -> Opcodes.IOR;
            case XOR -> Opcodes.IXOR;
            case AND -> Opcodes.IAND;
            case LEFT -> Opcodes.ISHL;
            case RIGHT -> Opcodes.ISHR;
            case UNSIGNED_RIGHT -> Opcodes.IUSHR;
            case PLUS -> Opcodes.IADD;
            case MINUS -> Opcodes.ISUB;
            case TIMES -> Opcodes.IMUL;
            case OVER -> Opcodes.IDIV;
            case EQUAL, UNEQUAL, LESS, AT_LEAST ->
                throw new IllegalArgumentException("a comparison can only be tested");
        };
    }
}
