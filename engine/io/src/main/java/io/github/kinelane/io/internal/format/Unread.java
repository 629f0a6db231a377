package io.github.kinelane.io.internal.format;

import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names the files that people try, and that no format here reads, so that they are not taken for bad text. */
final class Unread {
    private record Kind(String start, String extension, String message) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "PK\3\4|\37\213|\320\317\21\340",
                    "",
                    "a spreadsheet or a compressed file; save or unpack it as CSV"),
            new Kind(
                    "",
                    "sbet",
                    "an Applanix SBET trajectory, which is not read; export it as CSV in a projected system"),
            new Kind("ASTM-E57", "", "E57, which is not read; convert it to LAS or PLY"),
            new Kind("\211HDF", "", "HDF5, which is not read; export it as CSV"),
            new Kind("PAR1", "", "Parquet, which is read only through Spark; export it as CSV"),
            new Kind("\223NUMPY", "", "a NumPy array, which is not read; save it with numpy.savetxt"),
            new Kind("MATLAB \\d", "", "a MATLAB file, which is not read; export it as CSV"),
            new Kind("#ROSRECORD|#ROSLOG", "", "a ROS bag of version 1, which is not read; convert it with rosbag fix"),
            new Kind(
                    "glTF|(?s)\\s*\\{.*\"(asset|accessors|scenes)\"\\s*:",
                    "",
                    "glTF, which is not read; a robot must be URDF, MJCF or a DH table"),
            new Kind("", "gltf", "glTF, which is not read; a robot must be URDF, MJCF or a DH table"),
            new Kind(
                    "(\357\273\277)?\\s*HIERARCHY\\s",
                    "",
                    "BVH, which is not read; a robot must be URDF, MJCF or a DH table"),
            new Kind(
                    "Kaydara FBX|; FBX |#usda |PXR-USDC",
                    "",
                    "an FBX or USD scene, which is not read; a robot must be URDF, MJCF or a DH table"),
            new Kind("", "ptx", "PTX, which is not read; convert it to LAS or PLY"));

    private Unread() {}

    static void refuse(Source source) throws IOException {
        String start = source.start(1024);
        String name = source.name().toLowerCase(Locale.ROOT);
        for (Kind kind : KINDS) {
            boolean named = !kind.extension.isEmpty() && name.endsWith("." + kind.extension);
            if (named
                    || (kind.extension.isEmpty()
                            && Pattern.compile(kind.start).matcher(start).lookingAt())) {
                throw source.error(0, "is " + kind.message);
            }
        }
        // Text in wide characters has zero bytes, but hardly any other control codes.
        if (start.chars()
                                .filter(c -> c > 0 && c < ' ' && "\t\n\r\f\32".indexOf(c) < 0)
                                .count()
                        > Math.max(2, start.length() / 20)
                && !start.matches("(?s)(\377\376|\376\377).*")) {
            throw source.error(0, "is a binary file of no format that is known here");
        }
    }
}
