package io.github.kinelane.compiler.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** Follows when each scratch lane is in use as a program's stages are planned, so that they all stay in the cache. */
final class Timeline {
    private final List<Lane> lanes = new ArrayList<>();
    private int now;

    /** Moves on to the next stage, and returns its moment. */
    int tick() {
        return ++now;
    }

    /** A lane that is first written at a moment. */
    Lane open(int moment) {
        Lane lane = new Lane(moment);
        lanes.add(lane);
        return use(lane);
    }

    /** A lane that the present stage is the first to write. */
    Lane open() {
        return open(now);
    }

    Lane use(Lane lane) {
        lane.last = now;
        return lane;
    }

    /** What a loop took from before its start is needed at every step, and so until its end. */
    void endLoop(int start) {
        for (Lane lane : lanes) {
            if (lane.first < start && lane.last >= start) {
                use(lane);
            }
        }
    }

    /** Numbers the lanes, and returns how many numbers that took. */
    int assignNumbers() {
        List<List<Lane>> opening = new ArrayList<>();
        List<List<Lane>> closing = new ArrayList<>();
        for (int moment = 0; moment <= now; moment++) {
            opening.add(new ArrayList<>());
            closing.add(new ArrayList<>());
        }
        for (Lane lane : lanes) {
            opening.get(lane.first).add(lane);
            closing.get(lane.last).add(lane);
        }
        PriorityQueue<Integer> free = new PriorityQueue<>();
        int count = 0;
        for (int moment = 0; moment <= now; moment++) {
            for (Lane lane : opening.get(moment)) {
                lane.number = free.isEmpty() ? count++ : free.remove();
            }
            for (Lane lane : closing.get(moment)) {
                free.add(lane.number);
            }
        }
        return count;
    }
}
