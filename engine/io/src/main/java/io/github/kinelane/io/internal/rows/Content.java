package io.github.kinelane.io.internal.rows;

/** What a caller means to find in a file's rows. A file with many topics chooses one by it. */
public enum Content {
    POINTS("point clouds"),
    FRAMES("poses"),
    /** Frames in the order of their times. */
    PATH("poses"),
    /** Frames with their times, parents and children, and a column {@code static} that is 1 for those of all times. */
    EDGES("transforms"),
    JOINTS("joint states"),
    TIMES("times");

    /** As messages say it. */
    public final String words;

    Content(String words) {
        this.words = words;
    }
}
