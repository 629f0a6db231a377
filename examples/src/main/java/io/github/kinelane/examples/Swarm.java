package io.github.kinelane.examples;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.MatrixOrder;
import io.github.kinelane.Order;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Verlet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.SplittableRandom;

/** Tumbling balls on springs, which bump into each other, come and go, and are drawn. */
public final class Swarm {
    public static final double DT = 0.001;

    private static final double STIFFNESS = 4;
    private static final double DAMPING = 0.01;
    private static final double DIAMETER = 1;
    private static final double HARDNESS = 20;

    /** A ball that strays this far along x is gone. */
    private static final double EDGE = 1.4;

    private final Kinelane engine;
    private final FramePool bodies;
    private final Verlet verlet;
    private int count;

    // The simulation's own arrays, with x, y and z of each body in turn.
    private final double[] positions;
    private final double[] velocities;
    private final double[] accelerations;

    // Contact k is between bodies first[k] and second[k].
    private final int[] first;
    private final int[] second;
    private final FramePool seen;
    private final double[] pushes;
    private final PointPool pushPool;

    private final FloatBuffer instances;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Frame newborn = new Frame();

    public Swarm(Kinelane engine, int capacity) {
        this.engine = engine;
        bodies = FramePool.allocate(capacity);
        verlet = Verlet.of(engine, bodies, this::accelerate);
        positions = new double[3 * capacity];
        velocities = new double[3 * capacity];
        accelerations = new double[3 * capacity];
        first = new int[capacity];
        second = new int[capacity];
        seen = FramePool.allocate(capacity, Order.POSE);
        pushes = new double[3 * capacity];
        pushPool = PointPool.wrap(pushes);
        instances = ByteBuffer.allocateDirect(16 * Float.BYTES * capacity)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        while (count < capacity) {
            create();
        }
    }

    /** One step of the simulation. It allocates nothing. */
    public void step() {
        verlet.step(DT, 0, count);
        replaceStrays();
        bodies.matrices(MatrixOrder.COLUMN_MAJOR).copyTo(instances, 0, 0, count);
    }

    private void accelerate() {
        pull();
        push(findContacts());
    }

    private void pull() {
        bodies.part(Part.POSITION).copyTo(positions, 0, 0, count);
        bodies.part(Part.VELOCITY).copyTo(velocities, 0, 0, count);
        for (int k = 0; k < 3 * count; k++) {
            accelerations[k] = -STIFFNESS * positions[k] - DAMPING * velocities[k];
        }
        bodies.part(Part.ACCELERATION).copyFrom(accelerations, 0, 0, count);
    }

    /** Stands in for a broad phase: it tries each body with the next. */
    private int findContacts() {
        int contacts = 0;
        for (int body = 0; body + 1 < count; body++) {
            if (Math.abs(positions[3 * body] - positions[3 * body + 3]) < DIAMETER) {
                first[contacts] = body;
                second[contacts++] = body + 1;
            }
        }
        return contacts;
    }

    /** The contact law works in the first body's own frame, as one for a shaped body would. */
    private void push(int contacts) {
        engine.relative(bodies.at(second), bodies.at(first), seen, 0, contacts);
        seen.part(Part.POSITION).copyTo(pushes, 0, 0, contacts);
        for (int at = 0; at < 3 * contacts; at += 3) {
            double distance = Math.sqrt(
                    pushes[at] * pushes[at] + pushes[at + 1] * pushes[at + 1] + pushes[at + 2] * pushes[at + 2]);
            scalePushes(at, at + 3, HARDNESS * Math.max(0, DIAMETER - distance) / (distance + 1e-9));
        }
        engine.directionsToParent(bodies.at(first), pushPool, pushPool, 0, contacts);
        bodies.part(Part.ACCELERATION).scatterAdd(pushPool, second, contacts);
        scalePushes(0, 3 * contacts, -1);
        bodies.part(Part.ACCELERATION).scatterAdd(pushPool, first, contacts);
    }

    private void scalePushes(int from, int to, double factor) {
        for (int k = from; k < to; k++) {
            pushes[k] *= factor;
        }
    }

    private void replaceStrays() {
        for (int body = count - 1; body >= 0; body--) {
            if (Math.abs(positions[3 * body]) > EDGE) {
                bodies.move(--count, body);
            }
        }
        if (count < bodies.size()) {
            create();
        }
    }

    private void create() {
        double x = any();
        double y = any();
        double z = any();
        // A step starts from each body's acceleration, so a new body brings its own.
        newborn.setPosition(x, y, z)
                .setAcceleration(-STIFFNESS * x, -STIFFNESS * y, -STIFFNESS * z)
                .setVelocity(any(), any(), any())
                .setAngularVelocity(Basis.LOCAL, any(), any(), any());
        bodies.set(count++, newborn);
    }

    private double any() {
        return random.nextDouble(-1, 1);
    }

    public Frame body(int index, Frame out) {
        return bodies.get(index, out);
    }

    public static void main(String[] args) {
        Swarm swarm = new Swarm(Kinelane.create(), 10_000);
        for (int second = 1; second <= 3; second++) {
            for (int step = 0; step < 1000; step++) {
                swarm.step();
            }
            System.out.println("t = " + second + " s: " + swarm.count + " bodies, the first drawn at x = "
                    + swarm.instances.get(12));
        }
    }
}
