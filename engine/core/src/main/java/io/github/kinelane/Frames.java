package io.github.kinelane;

/** An input of a batch operation: a pool with a frame for each item, or a single frame that serves every item. */
public sealed interface Frames permits Frame, FramePool {
    /** The highest derivative held. */
    Order order();
}
