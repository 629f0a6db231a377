package io.github.kinelane.custom.internal;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Turns the members of a generated class into its class file, in one pass. A general Java compiler takes most of a
 * second to start, and the generator writes only a small part of the language: constants, and methods with local
 * variables, {@code if} and {@code while}. Each name is declared before its use, and no number is converted unasked.
 */
public final class Assembler {
    final String className;
    final Class<?> parent;
    final Tokens tokens;
    final Names names;

    /** The class's own constants, by name. */
    final Map<String, Class<?>> constants = new HashMap<>();

    /** The descriptors of its own methods, by name. */
    final Map<String, String> methods = new HashMap<>();

    private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

    private Assembler(String className, Class<?> parent, String members) {
        this.className = className.replace('.', '/');
        this.parent = parent;
        tokens = new Tokens(members);
        names = new Names(List.of("java.lang", parent.getPackageName(), "jdk.incubator.vector", "java.lang.invoke"));
    }

    /** Source may name the Vector API, its operators, and the classes beside the parent. */
    public static byte[] assemble(String className, Class<?> parent, String members) {
        return new Assembler(className, parent, members).assemble();
    }

    private byte[] assemble() {
        file.visit(V17, ACC_PUBLIC | ACC_FINAL, className, null, Type.getInternalName(parent), null);
        MethodVisitor constructor = file.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, Type.getInternalName(parent), "<init>", "()V", false);
        end(constructor);
        MethodVisitor initialiser = file.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        while (!tokens.peek().isEmpty()) {
            member(initialiser);
        }
        end(initialiser);
        return file.toByteArray();
    }

    private static void end(MethodVisitor code) {
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }

    private void member(MethodVisitor initialiser) {
        int access = tokens.next().equals("public") ? ACC_PUBLIC : ACC_PRIVATE;
        access |= tokens.accept("static") ? ACC_STATIC : 0;
        access |= tokens.accept("final") ? ACC_FINAL : 0;
        Class<?> type = type();
        String name = tokens.next();
        if (!tokens.accept("=")) {
            method(access, type, name);
            return;
        }
        new Expressions(this, initialiser, Map.of()).value(type);
        tokens.expect(";");
        file.visitField(access, name, Type.getDescriptor(type), null, null);
        initialiser.visitFieldInsn(PUTSTATIC, className, name, Type.getDescriptor(type));
        constants.put(name, type);
    }

    private void method(int access, Class<?> result, String name) {
        List<Class<?>> types = new ArrayList<>();
        List<String> parameters = new ArrayList<>();
        StringBuilder descriptor = new StringBuilder("(");
        tokens.expect("(");
        do {
            Class<?> type = type();
            types.add(type);
            parameters.add(tokens.next());
            descriptor.append(Type.getDescriptor(type));
        } while (tokens.accept(","));
        tokens.expect(")");
        methods.put(name, descriptor + ")" + Type.getDescriptor(result));
        MethodVisitor code = file.visitMethod(access, name, methods.get(name), null, null);
        Statements body = new Statements(this, code, result, (access & ACC_STATIC) == 0 ? 1 : 0);
        for (int k = 0; k < types.size(); k++) {
            body.declare(parameters.get(k), types.get(k));
        }
        body.statement();
        if (result == void.class) {
            code.visitInsn(RETURN);
        }
        code.visitMaxs(0, 0);
    }

    /** Reads a type, and drops its type argument. */
    Class<?> type() {
        Class<?> type = type(tokens.next());
        if (tokens.accept("<")) {
            tokens.next();
            tokens.expect(">");
        }
        return tokens.accept("[]") ? type.arrayType() : type;
    }

    Class<?> type(String name) {
        Class<?> type = names.type(name);
        if (type == null) {
            throw tokens.fault("there is no type " + name);
        }
        return type;
    }
}
