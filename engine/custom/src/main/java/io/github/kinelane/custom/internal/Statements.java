package io.github.kinelane.custom.internal;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Assembles the statements of one method. */
final class Statements {
    /** A variable, and its place in the method's frame. */
    record Local(Class<?> type, int slot) {
        /** The form of an instruction for ints that suits this variable. */
        int opcode(int forInts) {
            return Expressions.opcode(type, forInts);
        }
    }

    private final Assembler assembler;
    private final Tokens tokens;
    private final MethodVisitor code;
    private final Class<?> result;
    private final Map<String, Local> locals = new HashMap<>();
    private final Expressions expressions;
    private int slots;

    Statements(Assembler assembler, MethodVisitor code, Class<?> result, int firstSlot) {
        this.assembler = assembler;
        this.code = code;
        this.result = result;
        tokens = assembler.tokens;
        slots = firstSlot;
        expressions = new Expressions(assembler, code, locals);
    }

    Local declare(String name, Class<?> type) {
        Local local = new Local(type, slots);
        slots += Type.getType(type).getSize();
        locals.put(name, local);
        return local;
    }

    void statement() {
        if (tokens.accept("{")) {
            while (!tokens.accept("}")) {
                statement();
            }
        } else if (tokens.peek().equals("if") || tokens.peek().equals("while")) {
            conditional(tokens.next().equals("while"));
        } else {
            simpleStatement();
            tokens.expect(";");
        }
    }

    private void conditional(boolean repeats) {
        Label start = new Label();
        Label end = new Label();
        code.visitLabel(start);
        tokens.expect("(");
        expressions.jumpUnless(end);
        tokens.expect(")");
        statement();
        if (repeats) {
            code.visitJumpInsn(GOTO, start);
        }
        code.visitLabel(end);
    }

    private void simpleStatement() {
        Local target = locals.get(tokens.peek());
        if (tokens.accept("return")) {
            expressions.value(result);
            code.visitInsn(Expressions.opcode(result, IRETURN));
        } else if (target != null && !tokens.peek(1).equals(".")) {
            tokens.next();
            assignment(target);
        } else if (Names.isType(tokens.peek()) && !tokens.peek(1).equals(".")) {
            Class<?> type = assembler.type();
            assignment(declare(tokens.next(), type));
        } else {
            int size = Type.getType(expressions.value()).getSize();
            if (size > 0) {
                code.visitInsn(size == 1 ? POP : POP2);
            }
        }
    }

    private void assignment(Local target) {
        if (tokens.accept("[")) {
            code.visitVarInsn(target.opcode(ILOAD), target.slot);
            expressions.value(int.class);
            tokens.expect("]");
            tokens.expect("=");
            expressions.value(target.type.componentType());
            code.visitInsn(Expressions.opcode(target.type.componentType(), IASTORE));
            return;
        }
        if (tokens.accept("+=")) {
            code.visitVarInsn(target.opcode(ILOAD), target.slot);
            expressions.value(target.type);
            code.visitInsn(target.opcode(IADD));
        } else {
            tokens.expect("=");
            expressions.value(target.type);
        }
        code.visitVarInsn(target.opcode(ISTORE), target.slot);
    }
}
