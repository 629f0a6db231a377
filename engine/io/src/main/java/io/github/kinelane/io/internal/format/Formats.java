package io.github.kinelane.io.internal.format;

import io.github.kinelane.Robot;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.binary.ScanRecords;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.csv.CsvFormat;
import io.github.kinelane.io.internal.format.csv.TextTable;
import io.github.kinelane.io.internal.format.csv.XyzFormat;
import io.github.kinelane.io.internal.format.dh.DhReader;
import io.github.kinelane.io.internal.format.euroc.EurocFormat;
import io.github.kinelane.io.internal.format.kitti.KittiCalibration;
import io.github.kinelane.io.internal.format.kitti.KittiPoses;
import io.github.kinelane.io.internal.format.kitti.KittiScans;
import io.github.kinelane.io.internal.format.las.LasFormat;
import io.github.kinelane.io.internal.format.mjcf.MjcfFormat;
import io.github.kinelane.io.internal.format.pcd.PcdFormat;
import io.github.kinelane.io.internal.format.ply.PlyFormat;
import io.github.kinelane.io.internal.format.recording.RecordingFinder;
import io.github.kinelane.io.internal.format.tum.TumFormat;
import io.github.kinelane.io.internal.format.urdf.UrdfFormat;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Format;
import io.github.kinelane.io.internal.rows.PoseFormat;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.RobotFormat;
import io.github.kinelane.io.internal.rows.RowFormat;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Scans;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.TypedTable;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every format, and the choice of one for a file. Nothing else outside a format's own package names it. */
public final class Formats {
    private static final CsvFormat TEXT = new CsvFormat();

    /**
     * The first that recognises a file reads it. What none recognises is a table of text, and as a robot a DH table.
     */
    private static final List<Format> ALL = List.of(
            new LasFormat(),
            new KittiScans(),
            new KittiCalibration(),
            new PlyFormat(),
            new PcdFormat(),
            TEXT,
            new XyzFormat(),
            new TumFormat(),
            new KittiPoses(),
            new EurocFormat(),
            new MjcfFormat(),
            new UrdfFormat());

    private Formats() {}

    private static <T> List<T> all(Class<T> kind) {
        return ALL.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Null for any other kind of file. Asking again gives the same one. */
    public static @Nullable Recording recording(Source source) throws IOException {
        return RecordingFinder.open(source);
    }

    /** The points of a file that has types of its own, or null for a table of text. */
    public static @Nullable Rows typedPoints(Source source) throws IOException {
        return typedRows(source, Content.POINTS, name -> true);
    }

    private static @Nullable Rows typedRows(Source source, Content wanted, Predicate<String> known) throws IOException {
        Recording recording = recording(source);
        if (recording != null && wanted == Content.POINTS) {
            Scans scans = recording.scans();
            return ScanRecords.rows(scans, ScanRecords.alike(source, scans));
        }
        if (recording != null) {
            return recording.rows(wanted, known);
        }
        for (RowFormat format : all(RowFormat.class)) {
            if (format.recognises(source)) {
                return format.open(source, wanted);
            }
        }
        return null;
    }

    /**
     * Any file as a table. {@code known} tells the names, in lower case and without units, that the caller understands.
     * In text, the header is found by them.
     */
    public static Table table(Source source, Content wanted, Predicate<String> known) throws IOException {
        Rows rows = typedRows(source, wanted, known);
        return rows != null ? new TypedTable(source, rows) : textTable(source, known);
    }

    public static Table textTable(Source source, Predicate<String> known) throws IOException {
        Unread.refuse(source);
        return TextTable.open(source, known);
    }

    public static Robot robot(Source source) throws IOException {
        if (recording(source) != null) {
            throw source.error(0, "is a recording, and no robot; give a robot's file here");
        }
        for (RobotFormat format : all(RobotFormat.class)) {
            if (format.recognises(source)) {
                return format.read(source);
            }
        }
        return dhTable(source);
    }

    public static Robot dhTable(Source source) throws IOException {
        Unread.refuse(source);
        return DhReader.read(source);
    }

    public static Robot urdf(Source source) throws IOException {
        return new UrdfFormat().read(source);
    }

    public static PoseFormat poses(TrajectoryFormat format) {
        return all(PoseFormat.class).stream()
                .filter(each -> each.name().equals(format.name()))
                .findFirst()
                .orElseThrow();
    }

    /** The format that the output's name asks for. */
    public static PoseFormat poses(Destination out) throws DataException {
        return byExtension(out, all(PoseFormat.class), TEXT);
    }

    public static CloudFormat clouds(Destination out) throws DataException {
        if (out.extension().equals("laz")) {
            throw new DataException(
                    out.name(),
                    0,
                    "LAZ can be read but not written; write .las, and compress that with laszip or PDAL");
        }
        return byExtension(out, all(CloudFormat.class), TEXT);
    }

    private static <T extends Format> T byExtension(Destination out, List<T> formats, T usual) throws DataException {
        out.checkExtension(formats.stream()
                .filter(format -> format != usual)
                .map(Format::extension)
                .toList());
        return formats.stream()
                .filter(format -> format.extension().equals(out.extension()))
                .findFirst()
                .orElse(usual);
    }

    /** The extensions of the files in a folder that are taken for scans. */
    public static List<String> scanExtensions() {
        return Stream.concat(all(CloudFormat.class).stream().map(Format::extension), Stream.of("laz", "pts"))
                .toList();
    }
}
