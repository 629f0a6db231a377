package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.internal.file.Source;

/** A frame that moves on a body that moves too. Neither motion may drop times. */
public record ChainedMotion(Motion onBody, Motion body) implements Motion {
    @Override
    public Sampler sampler(Kinelane engine, int size) {
        Sampler inner = onBody.sampler(engine, size);
        Sampler outer = body.sampler(engine, size);
        FramePool bodies = FramePool.allocate(size);
        return new Sampler() {
            @Override
            public boolean accepts(long nanos) {
                return inner.accepts(nanos) && outer.accepts(nanos);
            }

            @Override
            public int sample(long[] nanos, int count, FramePool out) {
                inner.sample(nanos, count, out);
                outer.sample(nanos, count, bodies.upTo(out.order()));
                engine.compose(out, bodies, out, 0, count);
                return count;
            }

            @Override
            public long clamped() {
                return outer.clamped();
            }
        };
    }

    @Override
    public void check(long first, long last) {
        onBody.check(first, last);
        body.check(first, last);
    }

    @Override
    public long start() {
        return Math.max(onBody.start(), body.start());
    }

    @Override
    public boolean mayDrop() {
        return false;
    }

    @Override
    public void report(Source source, Sampler sampler) {
        onBody.report(source, sampler);
        body.report(source, sampler);
    }
}
