package io.github.kinelane.custom;

import io.github.kinelane.compiler.generator.KernelSource;
import io.github.kinelane.compiler.generator.Lane;
import io.github.kinelane.compiler.generator.Stage;
import io.github.kinelane.custom.internal.ClassEmitter;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Code;
import io.github.kinelane.internal.kernel.Draw;
import io.github.kinelane.internal.kernel.Kernel;
import io.github.kinelane.internal.kernel.Pass;
import io.github.kinelane.internal.kernel.PassInfo;
import io.github.kinelane.internal.kernel.Platform;
import io.github.kinelane.internal.kernel.Scratch;
import io.github.kinelane.internal.kernel.Twins;
import io.github.kinelane.internal.kernel.Workspace;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's kernel. Each pass is assembled when it is first wanted, so the vector ones cost the caller nothing. */
final class AssembledCode implements Code {
    private final KernelSource source;
    private final PassInfo[] infos;
    private final List<Stage> stages;
    private final Outline outline;

    final Reducer reducer;

    /** What is the same however the formula is cut. */
    record Outline(String name, boolean floats, int uniforms, long outputBits, List<Reduction> reductions) {}

    AssembledCode(KernelSource source, Outline outline) {
        this.source = source;
        this.outline = outline;
        reducer = new Reducer(outline.reductions, source.reduced());
        stages = source.stages();
        infos = new PassInfo[source.passes()];
        for (int pass = 0; pass < infos.length; pass++) {
            infos[pass] = new PassInfo(PassInfo.VectorKind.valueOf(source.vectors(pass)), source.operations(pass));
        }
    }

    @Override
    public PassInfo[] infos(boolean floats) {
        return floats == outline.floats ? infos : new PassInfo[0];
    }

    @Override
    public Pass load(boolean floats, boolean vector, int pass, int attempt) throws ReflectiveOperationException {
        String name = getClass().getPackageName() + ".Formula" + source.suffix(pass, vector);
        ClassEmitter.Emitted emitted =
                ClassEmitter.emit(name, Pass.class, source.members(pass, vector, Platform.FUSED));
        if (vector && emitted.methodBytes() > KernelSource.METHOD_BYTES) {
            throw new TooLongException(emitted.methodBytes());
        }
        return Pass.define(MethodHandles.lookup(), emitted.file().array(), attempt);
    }

    Kernel kernel() {
        return new Kernel(this, source.laneBits(), outline.outputBits, source.places(), source.spillLanes());
    }

    @Override
    public @Nullable Kernel finer() {
        return source.canBeFiner() ? new AssembledCode(DeepStack.call(source::finer), outline).kernel() : null;
    }

    /** About how many operations the stages do for a vector of items. */
    long operations(List<Stage> some) {
        long operations = 0;
        for (Stage stage : some) {
            operations += stage instanceof Stage.Repeat repeat
                    ? repeat.count() * operations(repeat.body())
                    : stage instanceof Stage.Run run ? infos[run.pass()].operations() : 1;
        }
        return operations;
    }

    @Override
    public void run(Twins[] passes, Workspace space, Call call, int from, int to) {
        if (source.spillLanes() == 0) {
            Code.super.run(passes, space, call, from, to);
            return;
        }
        Scratch scratch = passes[0].scratch(space);
        System.arraycopy(call.uniforms, 0, scratch.uniforms, 0, outline.uniforms);
        for (int start = from; start < to; start = Pass.spillEnd(start, to)) {
            int end = Pass.spillEnd(start, to);
            run(stages, passes, space, call, scratch, start, end);
            reducer.reduce(scratch, call.partials, start, end);
        }
    }

    private static void run(
            List<Stage> stages, Twins[] passes, Workspace space, Call call, Scratch scratch, int from, int to) {
        double[] numbers = scratch.uniforms;
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            if (stage instanceof Stage.Run run) {
                passes[run.pass()].run(space, call, from, to);
            } else if (stage instanceof Stage.Gather gather) {
                if (call.hasRuns(gather.operand(), gather.inRows())) {
                    passes[gather.pass()].run(space, call, from, to);
                } else {
                    passes[gather.pass()].runScalar(space, call, from, to);
                }
            } else if (stage instanceof Stage.Copy copy) {
                copy(scratch, copy.from(), copy.to());
            } else if (stage instanceof Stage.Share share) {
                int step = (int) numbers[share.step()];
                numbers[share.to()] =
                        share.places()[step] < 0 ? share.constants()[step] : numbers[share.places()[step]];
            } else if (stage instanceof Stage.Fetch fetch) {
                copy(scratch, fetch.table()[(int) numbers[fetch.step()]], fetch.to());
            } else if (stage instanceof Stage.Keep keep) {
                copy(scratch, keep.from(), keep.history()[(int) numbers[keep.step()]]);
            } else if (stage instanceof Stage.Draw draw) {
                aim(scratch.draw, draw, numbers);
                passes[draw.pass()].run(space, call, from, to);
            } else {
                Stage.Repeat repeat = (Stage.Repeat) stage;
                for (int step = 0; step < repeat.count(); step++) {
                    if (step > 0) {
                        run(repeat.between(), passes, space, call, scratch, from, to);
                    }
                    numbers[repeat.step()] = step;
                    numbers[repeat.step() + 1] = repeat.count() - 1 - step;
                    run(repeat.body(), passes, space, call, scratch, from, to);
                }
            }
        }
    }

    private static void copy(Scratch scratch, Lane from, Lane to) {
        Object lanes = scratch.spills.array;
        System.arraycopy(
                lanes, scratch.offset(from.number(), 0), lanes, scratch.offset(to.number(), 0), Pass.SPILL_ITEMS);
    }

    private static void aim(Draw draw, Stage.Draw stage, double[] numbers) {
        draw.seedLow = (int) numbers[stage.seed()];
        draw.seedHigh = (int) numbers[stage.seed() + 1];
        draw.block = stage.block();
        draw.step = 0;
        for (int k = 0; k < stage.steps().length; k++) {
            draw.step = draw.step * stage.counts()[k] + (int) numbers[stage.steps()[k]];
        }
        for (int word = 0; word < draw.lanes.length; word++) {
            draw.lanes[word] = stage.lanes()[word].number();
        }
    }

    @Override
    public String toString() {
        return outline.name;
    }
}
