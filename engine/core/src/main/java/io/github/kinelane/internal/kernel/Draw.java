package io.github.kinelane.internal.kernel;

/** Which random numbers a pass is to draw for each item, and the four scratch lanes that they go to. */
public final class Draw {
    public int seedLow;
    public int seedHigh;
    public int block;
    public int step;
    public final int[] lanes = new int[4];

    Draw() {}
}
