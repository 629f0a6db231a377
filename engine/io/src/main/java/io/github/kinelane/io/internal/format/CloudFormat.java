package io.github.kinelane.io.internal.format;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.format.pcd.PcdReader;
import io.github.kinelane.io.internal.format.ply.PlyReader;
import io.github.kinelane.io.internal.rows.Cloud;
import io.github.kinelane.io.internal.rows.Field;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The kinds of cloud file that are written. */
public enum CloudFormat {
    CSV,
    XYZ,
    PLY,
    PCD,
    LAS,
    /** A KITTI scan. */
    BIN;

    public static CloudFormat of(Destination out) throws DataException {
        if (out.extension().equals("laz")) {
            throw new DataException(
                    out.name(),
                    0,
                    "LAZ can be read but not written; write .las, and compress that with laszip or PDAL");
        }
        out.checkExtension(List.of("xyz", "ply", "pcd", "las", "bin"));
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(out.extension()))
                .findFirst()
                .orElse(CSV);
    }

    public boolean isTable() {
        return this == CSV || this == XYZ;
    }

    public boolean supports(CloudEncoding encoding) {
        if (this == LAS || this == BIN) {
            return encoding == CloudEncoding.BINARY;
        }
        return encoding == CloudEncoding.ASCII
                || (!isTable() && encoding != (this == PLY ? CloudEncoding.COMPRESSED : CloudEncoding.BIG_ENDIAN));
    }

    /** The header for so many points. Padded, it has the same length whatever the count. */
    public String header(Cloud cloud, long count, boolean padded) {
        String header = this == PLY ? plyHeader(cloud, count) : pcdHeader(cloud, count);
        if (!padded) {
            return header;
        }
        int second = this == PLY ? header.indexOf('\n', header.indexOf('\n') + 1) + 1 : header.indexOf('\n') + 1;
        int spare = header(cloud, Long.MAX_VALUE, false).length() + 20 - header.length();
        return header.substring(0, second) + (this == PLY ? "comment" : "#") + " ".repeat(spare) + "\n"
                + header.substring(second);
    }

    private static String plyHeader(Cloud cloud, long count) {
        StringJoiner lines = new StringJoiner("\n", "ply\n", "\nend_header\n");
        lines.add("format " + PlyReader.FORMATS.get(cloud.encoding().ordinal()) + " 1.0");
        cloud.comments().forEach(lines::add);
        for (Cloud.Element element : cloud.elements()) {
            lines.add("element " + element.name() + " " + (element == cloud.points() ? count : element.count()));
            for (Field field : element.fields()) {
                String list = field.lengthType() == null ? "" : "list " + PlyReader.typeName(field.lengthType()) + " ";
                lines.add("property " + list + PlyReader.typeName(field.type()) + " " + field.name());
            }
        }
        return lines.toString();
    }

    private static String pcdHeader(Cloud cloud, long count) {
        List<Field> fields = cloud.points().fields().stream()
                .filter(field -> field.repeats() > 0)
                .toList();
        Function<Function<Field, Object>, String> each =
                part -> fields.stream().map(part).map(String::valueOf).collect(Collectors.joining(" "));
        long height = count == cloud.points().count() ? Math.max(1, cloud.height()) : 1;
        return String.join(
                "\n",
                "# .PCD v0.7 - Point Cloud Data file format",
                "VERSION 0.7",
                "FIELDS "
                        + each.apply(
                                field -> field.repeats() > 1 ? field.name().replaceFirst("_0$", "") : field.name()),
                "SIZE " + each.apply(field -> field.type().bytes),
                "TYPE " + each.apply(field -> PcdReader.typeLetter(field.type())),
                "COUNT " + each.apply(Field::repeats),
                "WIDTH " + count / height,
                "HEIGHT " + height,
                "VIEWPOINT "
                        + Arrays.stream(cloud.viewpoint().get(new double[7]))
                                .mapToObj(value -> Double.toString(value + 0.0))
                                .collect(Collectors.joining(" ")),
                "POINTS " + count,
                "DATA "
                        + (cloud.encoding() == CloudEncoding.ASCII
                                ? "ascii"
                                : cloud.encoding() == CloudEncoding.BINARY ? "binary" : "binary_compressed"),
                "");
    }
}
