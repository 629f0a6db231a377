package io.github.kinelane.io.internal.job;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.job.cloud.CloudChoices;
import io.github.kinelane.io.internal.job.cloud.CloudJob;
import io.github.kinelane.io.internal.job.cloud.FramesByScan;
import io.github.kinelane.io.internal.meaning.ChainedMotion;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.Motion;
import io.github.kinelane.io.internal.meaning.Placement;
import io.github.kinelane.io.internal.meaning.TrajectoryLoader;
import io.github.kinelane.io.internal.meaning.TreeLoader;
import io.github.kinelane.io.internal.meaning.TreeMotion;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.Scans;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one cloud of a recording's scans, each point moved by the pose at its own time. */
public record MapJob(Context context, FrameReader.Hints hints, Sampling sampling, CloudChoices choices) {
    /** The base is by default the root above the first scan's frame. */
    public static FramesByScan.Motions inTree(FrameHistory tree, @Nullable String base, Sampling sampling) {
        List<String> chosen = new ArrayList<>(Stream.ofNullable(base).toList());
        return frame -> {
            if (chosen.isEmpty()) {
                chosen.add(TreeMotion.rootAbove(tree, frame));
            }
            return new TreeMotion(tree, frame, chosen.get(0), sampling);
        };
    }

    public static boolean isRecording(Source source) throws IOException {
        return Formats.recording(source) != null;
    }

    public static Scans scansOf(Source source) throws IOException {
        Recording recording = Formats.recording(source);
        if (recording == null) {
            throw source.error(0, "is no recording; for a folder of scans, give their trajectory first");
        }
        return recording.scans();
    }

    /** The tree's source may be the recording. */
    public void throughTree(Source treeSource, Source recording, @Nullable String base) throws IOException {
        Scans scans = scansOf(recording);
        FramesByScan.Motions motions = inTree(TreeLoader.load(treeSource, hints), base, sampling);
        run(
                recording,
                scans,
                frame -> {
                    Motion motion = motions.of(frame);
                    if (base == null && motion instanceof TreeMotion way && way.isStatic()) {
                        warnOfUnusedPoses(treeSource, frame);
                    }
                    return motion;
                },
                new Frame());
    }

    /** Poses that name no child cannot join a tree, and the user may have meant them. */
    private static void warnOfUnusedPoses(Source tree, String frame) throws IOException {
        Recording recording = Formats.recording(tree);
        List<String> poses = recording == null
                ? List.of()
                : recording.summary().topics().stream()
                        .filter(topic -> topic.content() == Content.FRAMES
                                && topic.messages() > 0
                                && topic.type().contains("Pose")
                                && !topic.type().endsWith("Array"))
                        .map(Recording.Topic::name)
                        .toList();
        if (!poses.isEmpty()) {
            tree.warnOnce(
                    MapJob.class,
                    0,
                    "nothing in its tree moves " + Source.quote(frame) + ", and the poses in " + Source.listed(poses)
                            + " are not used; to use them, give " + Source.argument(tree.name() + "#" + poses.get(0))
                            + " as the first input, and their frame with --frame");
        }
    }

    /**
     * The trajectory is the sensor's, unless there is a mount, or it or the user names another frame. Then the
     * recording's tree leads from the sensor to that.
     */
    public void alongTrajectory(
            Path trajectoryFile, Source recording, @Nullable String namedBody, @Nullable Frame mount)
            throws IOException {
        TrajectoryLoader.Samples trajectory = context.trajectory(trajectoryFile, hints, sampling);
        Motion path = trajectory.path(sampling);
        String body = namedBody != null ? namedBody : trajectory.placement().child();
        List<String> frames = new ArrayList<>();
        List<FrameHistory> tree = new ArrayList<>();
        run(
                recording,
                scansOf(recording),
                frame -> {
                    if (new Placement(body, trajectory.placement().parent()).hasPlaced(frame)) {
                        if (mount != null) {
                            throw recording.error(0, alreadyThere(frame));
                        }
                        recording.warnOnce(
                                frame,
                                0,
                                "its scans in " + Source.quote(frame)
                                        + " are in the trajectory's parent already, and are not moved");
                        return new TreeMotion(new FrameHistory(), frame, frame, sampling);
                    }
                    frames.add(frame);
                    if (mount == null && !body.isEmpty() && !Recording.same(body, frame)) {
                        return new ChainedMotion(onBody(recording, tree, frame, body), path);
                    }
                    if (!frame.equals(frames.get(0)) && (mount != null || body.isEmpty())) {
                        throw recording.error(
                                0,
                                "its scans are in different frames, " + Source.quote(frames.get(0)) + " and "
                                        + Source.quote(frame)
                                        + "; say with --frame which frame the trajectory is of, or choose with --where "
                                        + Source.argument("frame_id=" + frame));
                    }
                    return path;
                },
                mount == null ? new Frame() : mount);
    }

    static String alreadyThere(String frame) {
        return "its points are in " + Source.quote(frame) + " already, which is where the poses would move them to";
    }

    private Motion onBody(Source recording, List<FrameHistory> loaded, String frame, String body) throws IOException {
        String advice = "; the trajectory is of " + Source.quote(body) + " and the scans are in " + Source.quote(frame)
                + ", so give that frame with --mount";
        try {
            if (loaded.isEmpty()) {
                loaded.add(TreeLoader.load(recording, FrameReader.Hints.NONE));
            }
            return new TreeMotion(loaded.get(0), frame, body, sampling);
        } catch (DataException | IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + advice, e);
        }
    }

    private void run(Source recording, Scans scans, FramesByScan.Motions motions, Frame mount) throws IOException {
        new CloudJob(
                        context.engine(),
                        new FramesByScan(context.engine(), recording, scans, motions, mount, 0),
                        new CloudJob.Output(context.destination(), choices))
                .run();
    }
}
