package io.github.kinelane.compiler.code;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a method's variables their slots. A slot is used again once its variable is dead, since the JIT copies the
 * whole frame at every call that it inlines.
 */
public final class Frame {
    private final Map<String, Integer> slots = new HashMap<>();

    /** By type, so that a slot has one type all through a loop. */
    private final Map<String, Deque<Integer>> free = new HashMap<>();

    private int size;

    public Frame(Routine routine) {
        size = routine.access() == Routine.Access.OVERRIDE ? 1 : 0;
        for (Value.Variable parameter : routine.parameters()) {
            open(parameter);
        }
        allocate(routine.body());
    }

    private void open(Value.Variable variable) {
        Deque<Integer> unused = free.get(variable.type().descriptor);
        boolean isNew = unused == null || unused.isEmpty();
        slots.put(variable.name(), unused == null || isNew ? size : unused.pop());
        size += isNew ? variable.type().size() : 0;
    }

    private void allocate(List<Statement> block) {
        Map<String, Value.Variable> own = new HashMap<>();
        for (Statement statement : block) {
            if (statement instanceof Statement.Declare declare) {
                own.put(declare.variable().name(), declare.variable());
            }
        }
        // Going backwards, the first use that is met is the last.
        List<List<Value.Variable>> dying = new ArrayList<>();
        for (int k = block.size() - 1; k >= 0; k--) {
            dying.add(new ArrayList<>());
            collect(block.get(k), own, dying.get(dying.size() - 1));
        }
        for (int k = 0; k < block.size(); k++) {
            if (block.get(k) instanceof Statement.Declare declare) {
                open(declare.variable());
            } else if (block.get(k) instanceof Statement.Guarded guarded) {
                allocate(guarded.body());
            }
            for (Value.Variable dead : dying.get(block.size() - 1 - k)) {
                free.putIfAbsent(dead.type().descriptor, new ArrayDeque<>());
                requireNonNull(free.get(dead.type().descriptor)).push(slot(dead));
            }
        }
    }

    /** Moves the variables that a statement names from the map to the list. */
    private static void collect(Statement statement, Map<String, Value.Variable> left, List<Value.Variable> met) {
        for (Value value : statement.values()) {
            collect(value, left, met);
        }
        if (statement instanceof Statement.Declare declare) {
            collect(declare.variable(), left, met);
        } else if (statement instanceof Statement.Guarded guarded) {
            for (Statement inner : guarded.body()) {
                collect(inner, left, met);
            }
        }
    }

    private static void collect(Value value, Map<String, Value.Variable> left, List<Value.Variable> met) {
        if (value instanceof Value.Variable variable && left.remove(variable.name()) != null) {
            met.add(variable);
        }
        List<Value> parts = value.parts();
        for (int k = 0; k < parts.size(); k++) {
            collect(parts.get(k), left, met);
        }
    }

    public int slot(Value.Variable variable) {
        return requireNonNull(slots.get(variable.name()), variable.name());
    }
}
