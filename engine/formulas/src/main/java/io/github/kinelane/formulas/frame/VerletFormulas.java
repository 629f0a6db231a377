package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.rotation.Basis;
import io.github.kinelane.formulas.rotation.Exponential;

/**
 * Velocity Verlet, in two halves with the caller's force law between them. The drift gives the velocities half a step
 * on, and moves by those. It leaves a guess of the final velocities for the law to read, which keeps damping of second
 * order. The kick replaces the guess.
 */
public final class VerletFormulas {
    private VerletFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("VerletKernels")
                .withFloats()
                .add("drift", VerletFormulas::drift)
                .add("kick", VerletFormulas::kick)
                .add("driftRigid", VerletFormulas::driftRigid)
                .add("kickRigid", VerletFormulas::kickRigid)
                .add("driftLane", VerletFormulas::driftLane)
                .add(
                        "kickLane",
                        f -> f.output(
                                "velocity",
                                f.lane("halfway").plus(f.lane("acceleration").times(half(f)))));
    }

    private static Expr half(Formula f) {
        return f.uniform("dt").times(0.5);
    }

    private static void drift(Formula f) {
        MovingFrame frame = FrameFormulas.frame(f, "frames");
        Vec3 omega = frame.alpha().fma(half(f), frame.omega());
        Quat q = Exponential.advance(frame.q(), omega.times(f.uniform("dt")));
        writeDrift(f, frame.origin(), q, omega, frame.alpha().fma(half(f), omega));
    }

    private static void driftRigid(Formula f) {
        MovingFrame frame = FrameFormulas.frame(f, "frames");
        Vec3 torque = torque(f, frame);
        Spinning moved = new Spinning(frame.q(), frame.omega(), f.vector("moments"))
                .kicked(torque, half(f))
                .coasted(f.uniform("dt"));
        writeDrift(
                f,
                frame.origin(),
                moved.q(),
                moved.omega(),
                moved.kicked(torque, half(f)).omega());
    }

    private static void writeDrift(Formula f, MovingPoint origin, Quat q, Vec3 omega, Vec3 guessedOmega) {
        Vec3 v = origin.a().fma(half(f), origin.v());
        MovingPoint moved =
                new MovingPoint(v.fma(f.uniform("dt"), origin.r()), origin.a().fma(half(f), v), Vec3.ZERO);
        f.output("out", new MovingFrame(moved, q, guessedOmega, Vec3.ZERO).lanes(Order.VELOCITY));
        f.inPlace("frames", "out");
        f.output("halfway", new MovingPoint(v, omega, Vec3.ZERO).lanes(Order.VELOCITY));
    }

    private static void kick(Formula f) {
        writeKick(f, FrameFormulas.frame(f, "frames").alpha().fma(half(f), Vec3.at(f.input("halfway"), 3)));
    }

    private static void kickRigid(Formula f) {
        MovingFrame frame = FrameFormulas.frame(f, "frames");
        Vec3 torque = torque(f, frame);
        Spinning end =
                new Spinning(frame.q(), Vec3.at(f.input("halfway"), 3), f.vector("moments")).kicked(torque, half(f));
        writeKick(f, end.omega());
        f.output("out", MovingFrame.ALPHA, end.acceleration(torque).lanes());
    }

    private static void writeKick(Formula f, Vec3 omega) {
        Vec3 v = FrameFormulas.frame(f, "frames").origin().a().fma(half(f), f.vector("halfway"));
        f.output("out", MovingFrame.VELOCITY, v.lanes());
        f.output("out", MovingFrame.OMEGA, omega.lanes());
        f.inPlace("frames", "out");
    }

    private static Vec3 torque(Formula f, MovingFrame frame) {
        Vec3 torque = f.vector("torques");
        return f.variant("basis", Basis.class) == Basis.LOCAL
                ? torque
                : frame.q().unrotate(torque);
    }

    private static void driftLane(Formula f) {
        Expr halfway = f.lane("acceleration").fma(half(f), f.lane("velocity"));
        f.output("halfway", halfway);
        f.output("newPosition", halfway.fma(f.uniform("dt"), f.lane("position")));
        f.output("newVelocity", f.lane("acceleration").fma(half(f), halfway));
    }
}
