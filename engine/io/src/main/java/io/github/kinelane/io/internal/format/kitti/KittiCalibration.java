package io.github.kinelane.io.internal.format.kitti;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.RowFormat;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A calibration, as one frame: the scanner's in the camera's, which is what KITTI's poses need as a mount. */
public final class KittiCalibration implements RowFormat {
    private static final int MAX_BYTES = 1 << 16;
    private static final List<String> SCANNER_TO_CAMERA = List.of("Tr", "Tr_velo_to_cam", "Tr_velo_cam");

    @Override
    public String name() {
        return "KITTI calibration";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Stream.of("P0: ", "Tr: ", "calib_time: ", "Tr_velo_to_cam: ").anyMatch(Lines.start(source)::startsWith);
    }

    @Override
    public Rows open(Source source, Content wanted) throws IOException {
        Map<String, List<String>> entries = new HashMap<>();
        source.start(MAX_BYTES)
                .replace("\0", "")
                .lines()
                .map(Lines::words)
                .filter(words -> !words.isEmpty())
                .forEach(words -> entries.put(words.get(0).replaceAll("\\W", ""), words.subList(1, words.size())));
        List<String> matrix = new ArrayList<>();
        SCANNER_TO_CAMERA.stream()
                .filter(entries::containsKey)
                .limit(1)
                .forEach(name -> matrix.addAll(entries.get(name)));
        List<String> turn = entries.getOrDefault("R", List.of());
        List<String> shift = entries.getOrDefault("T", List.of());
        for (int row = 0; row < 3 && turn.size() == 9 && shift.size() == 3; row++) {
            matrix.addAll(turn.subList(3 * row, 3 * row + 3));
            matrix.add(shift.get(row));
        }
        if (matrix.size() != 12 || wanted == Content.POINTS) {
            throw source.error(
                    0, "is a KITTI calibration, which serves only as a frame, by the twelve numbers of its 'Tr'");
        }
        if (entries.containsKey("R0_rect") || entries.containsKey("R_rect")) {
            source.leave(0, "the camera's rectifying rotation is left out");
        }
        Block row = new Block(
                1,
                matrix.stream()
                        .<Column>map(number -> new Column.Texts(new String[] {number}))
                        .toList());
        List<Field> fields = Names.MATRIX.stream()
                .limit(12)
                .map(name -> new Field(name, Type.TEXT))
                .toList();
        return new Rows(Schema.ofRows(1, fields), (same, rows) -> row);
    }
}
