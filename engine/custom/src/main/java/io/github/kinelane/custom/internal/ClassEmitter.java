package io.github.kinelane.custom.internal;

import io.github.kinelane.compiler.code.Frame;
import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Routine;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Turns a generated class's members into its class file. */
public final class ClassEmitter {
    private final String name;
    private final String parent;
    private final Set<String> own = new HashSet<>();
    private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

    private ClassEmitter(String name, Class<?> parent) {
        this.name = name.replace('.', '/');
        this.parent = parent.getName().replace('.', '/');
    }

    /** A class file, and the length of the method that it overrides. */
    public record Emitted(ByteBuffer file, int methodBytes) {}

    public static Emitted emit(String name, Class<?> parent, Members members) {
        return new ClassEmitter(name, parent).emit(members);
    }

    private Emitted emit(Members members) {
        file.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, name, null, parent, null);
        MethodVisitor constructor = file.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        end(constructor, Type.VOID);

        MethodVisitor initialiser = file.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        CodeEmitter constants = new CodeEmitter(
                this,
                initialiser,
                new Frame(new Routine(Routine.Access.PRIVATE_STATIC, Type.VOID, "", List.of(), List.of())));
        for (Members.Definition definition : members.constants) {
            Value.Constant constant = definition.constant();
            own.add(constant.name());
            file.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
                    constant.name(),
                    constant.type().descriptor,
                    null,
                    null);
            constants.push(definition.value());
            initialiser.visitFieldInsn(Opcodes.PUTSTATIC, name, constant.name(), constant.type().descriptor);
        }
        end(initialiser, Type.VOID);

        Label last = new Label();
        for (Routine routine : members.routines) {
            own.add(routine.name());
            int access = routine.access() == Routine.Access.OVERRIDE
                    ? Opcodes.ACC_PUBLIC
                    : Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC;
            MethodVisitor code = file.visitMethod(access, routine.name(), routine.method().descriptor, null, null);
            new CodeEmitter(this, code, new Frame(routine)).emit(routine.body());
            if (routine.access() == Routine.Access.OVERRIDE) {
                code.visitLabel(last);
            }
            end(code, routine.result());
        }
        return new Emitted(ByteBuffer.wrap(file.toByteArray()), last.getOffset());
    }

    private static void end(MethodVisitor code, Type result) {
        if (result == Type.VOID) {
            code.visitInsn(Opcodes.RETURN);
        }
        code.visitMaxs(0, 0);
    }

    /** The class that has a member. */
    String owner(@Nullable Type owner, String member) {
        return owner != null ? internalName(owner) : own.contains(member) ? name : parent;
    }

    static String internalName(Type type) {
        return type.descriptor.startsWith("[")
                ? type.descriptor
                : type.descriptor.substring(1, type.descriptor.length() - 1);
    }
}
