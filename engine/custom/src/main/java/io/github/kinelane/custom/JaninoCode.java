package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.generator.KernelSource;
import io.github.kinelane.internal.kernel.Code;
import io.github.kinelane.internal.kernel.Pass;
import io.github.kinelane.internal.kernel.Platform;
import java.lang.invoke.MethodHandles;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/** Compiles each pass when it is first wanted, so that the vector ones cost the caller nothing. */
final class JaninoCode implements Code {
    private static final String PACKAGE = JaninoCode.class.getPackageName();

    private final KernelSource source;
    private final boolean inFloats;

    JaninoCode(KernelSource source, boolean inFloats) {
        this.source = source;
        this.inFloats = inFloats;
    }

    @Override
    public int passes(boolean floats) {
        return floats == inFloats ? source.passes() : 0;
    }

    @Override
    public Pass load(boolean floats, boolean vector, int pass, int attempt) throws ReflectiveOperationException {
        return Pass.define(MethodHandles.lookup(), DeepStack.call(() -> compile(pass, vector)), attempt);
    }

    private byte[] compile(int pass, boolean vector) {
        String name = "Formula" + source.suffix(pass, vector);
        SimpleCompiler compiler = new SimpleCompiler();
        compiler.setParentClassLoader(JaninoCode.class.getClassLoader());
        try {
            compiler.cook(
                    vector
                            ? source.text(PACKAGE, name, pass, true)
                            : source.scalarText(PACKAGE, name, pass, Platform.FUSED));
        } catch (CompileException e) {
            throw new IllegalStateException("the generated source does not compile", e);
        }
        return requireNonNull(compiler.getBytecodes().get(PACKAGE + "." + name));
    }

    @Override
    public String toString() {
        return "a custom formula";
    }
}
