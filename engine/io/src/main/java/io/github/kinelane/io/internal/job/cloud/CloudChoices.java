package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.io.CloudEncoding;
import org.jspecify.annotations.Nullable;

/**
 * What the user has asked of a cloud job. A null encoding keeps the input's where the output's format has it, and a
 * scale of zero leaves that of LAS output to the input. A voxel of zero keeps every point.
 */
public record CloudChoices(
        @Nullable CloudEncoding encoding,
        boolean floats,
        boolean nativeColours,
        boolean zeroIsHole,
        double scale,
        double voxel) {
    public static final CloudChoices DEFAULT = new CloudChoices(null, false, false, false, 0, 0);

    public CloudChoices {
        if (!(scale >= 0 && scale <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("the scale must be finite and above zero, not " + scale);
        }
        if (!(voxel >= 0 && voxel <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException("a voxel's size must be finite and above zero, not " + voxel);
        }
    }
}
