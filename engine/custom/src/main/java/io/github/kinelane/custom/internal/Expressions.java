package io.github.kinelane.custom.internal;

import io.github.kinelane.custom.internal.Statements.Local;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Assembles expressions. Each method leaves a value on the stack, and returns its type. */
final class Expressions {
    /** The primitive types in the order in which the JVM numbers their instructions. */
    private static final List<Class<?>> NUMBERS = List.of(int.class, long.class, float.class, double.class);

    private final Assembler assembler;
    private final Tokens tokens;
    private final MethodVisitor code;
    private final Map<String, Local> locals;

    /** For the truth value on the stack, the jump that is taken if it is false. */
    private int jumpIfFalse;

    Expressions(Assembler assembler, MethodVisitor code, Map<String, Local> locals) {
        this.assembler = assembler;
        this.code = code;
        this.locals = locals;
        tokens = assembler.tokens;
    }

    /** The form of an instruction for ints that suits a type. */
    static int opcode(Class<?> type, int forInts) {
        return (type.isPrimitive() ? Type.getType(type) : Type.getObjectType("java/lang/Object")).getOpcode(forInts);
    }

    void jumpUnless(Label target) {
        require(boolean.class, value());
        code.visitJumpInsn(jumpIfFalse, target);
    }

    void value(Class<?> wanted) {
        require(wanted, value());
    }

    private void require(Class<?> wanted, Class<?> found) {
        if (!wanted.isAssignableFrom(found)) {
            throw tokens.fault("expected " + wanted + " but found " + found);
        }
    }

    Class<?> value() {
        Class<?> type = binary(1);
        if (!tokens.accept("?")) {
            return type;
        }
        require(boolean.class, type);
        Label otherwise = new Label();
        Label end = new Label();
        code.visitJumpInsn(jumpIfFalse, otherwise);
        type = value();
        code.visitJumpInsn(Opcodes.GOTO, end);
        tokens.expect(":");
        code.visitLabel(otherwise);
        value(type);
        code.visitLabel(end);
        return type;
    }

    private static int precedence(String symbol) {
        return switch (symbol) {
            case "|" -> 1;
            case "^" -> 2;
            case "&" -> 3;
            case "==", "!=" -> 4;
            case "<", ">=" -> 5;
            case "<<", ">>", ">>>" -> 6;
            case "+", "-" -> 7;
            case "*", "/" -> 8;
            default -> 0;
        };
    }

    private Class<?> binary(int leastPrecedence) {
        Class<?> left = unary();
        while (precedence(tokens.peek()) >= leastPrecedence) {
            String symbol = tokens.next();
            boolean shifts = precedence(symbol) == precedence("<<");
            require(shifts ? int.class : left, binary(precedence(symbol) + 1));
            left = operate(symbol, left);
        }
        return left;
    }

    private Class<?> operate(String symbol, Class<?> type) {
        int forInts = switch (symbol) {
            case "|" -> Opcodes.IOR;
            case "^" -> Opcodes.IXOR;
            case "&" -> Opcodes.IAND;
            case "<<" -> Opcodes.ISHL;
            case ">>" -> Opcodes.ISHR;
            case ">>>" -> Opcodes.IUSHR;
            case "+" -> Opcodes.IADD;
            case "-" -> Opcodes.ISUB;
            case "*" -> Opcodes.IMUL;
            case "/" -> Opcodes.IDIV;
            default -> Opcodes.NOP;
        };
        if (forInts == Opcodes.NOP) {
            return compare(symbol, type);
        }
        code.visitInsn(opcode(type, forInts));
        return type;
    }

    private Class<?> compare(String symbol, Class<?> type) {
        jumpIfFalse = switch (symbol) {
            case "<" -> Opcodes.IFGE;
            case ">=" -> Opcodes.IFLT;
            case "==" -> Opcodes.IFNE;
            default -> Opcodes.IFEQ;
        };
        if (type == int.class) {
            jumpIfFalse += Opcodes.IF_ICMPEQ - Opcodes.IFEQ;
        } else if (symbol.equals("<")) {
            // NaN counts as greater here and as less below, so that each comparison with it is false.
            code.visitInsn(type == float.class ? Opcodes.FCMPG : Opcodes.DCMPG);
        } else {
            code.visitInsn(type == float.class ? Opcodes.FCMPL : Opcodes.DCMPL);
        }
        return boolean.class;
    }

    private Class<?> unary() {
        if (tokens.accept("-")) {
            // C2 would not fold the negation of a constant.
            if (Character.isDigit(tokens.peek().charAt(0))) {
                return literal("-" + tokens.next());
            }
            Class<?> type = unary();
            code.visitInsn(opcode(type, Opcodes.INEG));
            return type;
        }
        if (tokens.accept("!")) {
            require(boolean.class, unary());
            // The jumps come in pairs of opposites, each from an odd number.
            jumpIfFalse += jumpIfFalse % 2 == 1 ? 1 : -1;
            return boolean.class;
        }
        if (tokens.peek().equals("(")
                && Names.isType(tokens.peek(1))
                && !tokens.peek(2).equals(".")) {
            tokens.next();
            Class<?> target = assembler.type();
            tokens.expect(")");
            return cast(unary(), target);
        }
        return postfix(primary());
    }

    private Class<?> cast(Class<?> source, Class<?> target) {
        int from = NUMBERS.indexOf(source);
        int to = NUMBERS.indexOf(target);
        if (to < 0) {
            code.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(target));
        } else if (from != to) {
            // Each type has three conversions, to the others in order.
            code.visitInsn(Opcodes.I2L + 3 * from + (to < from ? to : to - 1));
        }
        return target;
    }

    private Class<?> primary() {
        String token = tokens.next();
        Local local = locals.get(token);
        if (local != null) {
            code.visitVarInsn(local.opcode(Opcodes.ILOAD), local.slot());
            return local.type();
        }
        if (token.equals("(")) {
            Class<?> type = value();
            tokens.expect(")");
            return type;
        }
        if (Character.isDigit(token.charAt(0))) {
            return literal(token);
        }
        if (Names.isType(token)) {
            tokens.expect(".");
            return member(assembler.type(token), tokens.next());
        }
        return unqualified(token);
    }

    private Class<?> literal(String digits) {
        if (digits.endsWith("L")) {
            code.visitLdcInsn(Long.valueOf(digits.substring(0, digits.length() - 1)));
            return long.class;
        }
        if (digits.endsWith("f")) {
            code.visitLdcInsn(Float.valueOf(digits));
            return float.class;
        }
        if (digits.contains(".")) {
            code.visitLdcInsn(Double.valueOf(digits));
            return double.class;
        }
        code.visitLdcInsn(Integer.valueOf(digits));
        return int.class;
    }

    /** A member of the class itself or of its parent, or else a vector operator. */
    private Class<?> unqualified(String name) {
        Class<?> constant = assembler.constants.get(name);
        if (constant != null) {
            code.visitFieldInsn(Opcodes.GETSTATIC, assembler.className, name, Type.getDescriptor(constant));
            return constant;
        }
        String descriptor = assembler.methods.get(name);
        if (descriptor != null) {
            arguments();
            code.visitMethodInsn(Opcodes.INVOKESTATIC, assembler.className, name, descriptor, false);
            return void.class;
        }
        boolean inherited = tokens.peek().equals("(") || name.contains("_");
        return member(inherited ? assembler.parent : assembler.type("VectorOperators"), name);
    }

    private Class<?> postfix(Class<?> start) {
        Class<?> type = start;
        while (tokens.peek().equals(".") || tokens.peek().equals("[")) {
            if (tokens.next().equals(".")) {
                type = member(type, tokens.next());
            } else {
                value(int.class);
                tokens.expect("]");
                type = type.componentType();
                code.visitInsn(opcode(type, Opcodes.IALOAD));
            }
        }
        return type;
    }

    private Class<?> member(Class<?> owner, String name) {
        if (!tokens.peek().equals("(")) {
            return field(owner, name);
        }
        List<Class<?>> arguments = arguments();
        Method method = assembler.names.method(owner, name, arguments);
        if (method == null) {
            throw tokens.fault(owner + " has no " + name + arguments);
        }
        int invoke = Modifier.isStatic(method.getModifiers())
                ? Opcodes.INVOKESTATIC
                : owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        code.visitMethodInsn(
                invoke, Type.getInternalName(owner), name, Type.getMethodDescriptor(method), owner.isInterface());
        jumpIfFalse = Opcodes.IFEQ;
        return method.getReturnType();
    }

    private Class<?> field(Class<?> owner, String name) {
        try {
            Field field = owner.getField(name);
            code.visitFieldInsn(
                    Modifier.isStatic(field.getModifiers()) ? Opcodes.GETSTATIC : Opcodes.GETFIELD,
                    Type.getInternalName(owner),
                    name,
                    Type.getDescriptor(field.getType()));
            return field.getType();
        } catch (NoSuchFieldException e) {
            throw tokens.fault(owner + " has no " + name);
        }
    }

    private List<Class<?>> arguments() {
        List<Class<?>> types = new ArrayList<>();
        tokens.expect("(");
        while (!tokens.accept(")")) {
            types.add(value());
            tokens.accept(",");
        }
        return types;
    }
}
