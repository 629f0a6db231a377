package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.Geometry;
import io.github.kinelane.io.internal.meaning.VectorFields;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.CloudFormat.Coordinates;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Survey;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits the fields of moved points to the output's format, judging by the first block. */
final class Retyping {
    private final Source source;

    private final List<Field> given;
    private final List<Field> fields = new ArrayList<>();
    private final Geometry geometry;
    private final Survey survey;
    private boolean watchesFloats;
    private boolean warnedOfDigits;

    /** {@code first} is null if the header is due before any point has been read. */
    Retyping(Source source, Geometry geometry, CloudFormat format, @Nullable Block first, Survey survey, boolean floats)
            throws IOException {
        this.survey = survey;
        this.source = source;

        given = geometry.fields();
        this.geometry = geometry;
        boolean onlyFloats = format.coordinates() == Coordinates.FLOATS;
        boolean mayBeFloats = onlyFloats || format.coordinates() == Coordinates.TYPED;
        int[] position = geometry.position();
        for (int k = 0; k < given.size(); k++) {
            Field field = given.get(k);
            if (format.coordinates() == Coordinates.TEXT) {
                fields.add(geometry.isMoved(k) ? field.as(Type.F64) : field);
            } else {
                fields.add(forHeader(
                        field,
                        format,
                        first == null || first.count() == 0
                                ? null
                                : first.columns().get(k),
                        first == null ? 0 : first.count()));
            }
        }
        if (floats && mayBeFloats) {
            source.inputChoices().ledger.use(InputChoices.Option.FLOATS);
            narrow();
        }
        watchesFloats = onlyFloats
                || (mayBeFloats
                        && Arrays.stream(position).anyMatch(k -> fields.get(k).type() == Type.F32));
        if (watchesFloats && geometry.wasFar() && !floats && !onlyFloats) {
            Arrays.stream(position).forEach(k -> fields.set(k, fields.get(k).as(Type.F64)));
            watchesFloats = false;
            source.warn(
                    0,
                    "x, y and z are written as doubles, because floats would lose millimetres this far from the origin");
        }
    }

    /** Narrows a field to floats, unless it is a time, which needs all its digits. */
    private void narrow() {
        Names.Timed time = Names.time(given.stream().map(Field::name).toList());
        for (int k = 0; k < fields.size(); k++) {
            if (fields.get(k).type() == Type.F64 && (time == null || time.column() != k)) {
                fields.set(k, fields.get(k).as(Type.F32));
            }
        }
    }

    private Field forHeader(Field field, CloudFormat format, @Nullable Column sample, int count) throws IOException {
        if (field.lengthType() != null && !format.holdsMeshes()) {
            throw source.error(
                    0, "field " + Source.quote(field.name()) + " is a list, which " + format.name() + " cannot hold");
        }
        int normal = Names.NORMALS.stream()
                .mapToInt(names -> names.indexOf(field.name()))
                .max()
                .orElseThrow();
        boolean takesOwnNormals = !format.normals().isEmpty()
                && given.stream().noneMatch(other -> format.normals().contains(other.name()));
        Field renamed = field.named(
                normal >= 0 && takesOwnNormals
                        ? format.normals().get(normal)
                        : field.name()
                                .replace(" [", "_")
                                .replace("]", field.name().contains(" [") ? "" : "]")
                                .replace(' ', '_'));
        if (field.type() != Type.TEXT) {
            return field.type() == Type.TIME ? renamed.as(Type.F64) : renamed;
        }
        List<String> cells =
                sample == null ? List.of() : Arrays.asList(sample.texts()).subList(0, count);
        String key = Names.key(field.name());
        boolean colour =
                key.matches("red|green|blue|alpha") && areBytes(key.equals("alpha") ? List.of(key) : Names.COLOURS);
        boolean packed = field.name().matches("rgba?") && cells.stream().allMatch(cell -> cell.matches("\\d{1,10}"));
        boolean huge = cells.stream().anyMatch(cell -> cell.matches("-?\\d{16,}"));
        // Header names are single words, of bytes held as Latin-1.
        String word = new String(
                field.name().replaceAll("\\s+", "_").getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        return new Field(word, colour ? Type.U8 : packed ? Type.U32 : huge ? Type.I64 : Type.F64);
    }

    private boolean areBytes(List<String> names) throws IOException {
        Survey.Range range = survey.of(names, 255);
        return range.whole() && range.least() >= 0 && range.greatest() <= 255;
    }

    List<Field> fields() {
        return fields;
    }

    /** The magnitude from which a coordinate needs a warning, or may not fit. */
    double limit() {
        return watchesFloats ? VectorFields.FLOAT_REACH : Float.MAX_VALUE;
    }

    Block apply(Block block) throws DataException {
        if (watchesFloats && geometry.wasFar()) {
            watchesFloats = false;
            source.warn(
                    0,
                    "some points lie over " + (int) VectorFields.FLOAT_REACH
                            + " from the origin, where float coordinates lose millimetres; write CSV to keep them");
        }
        List<Column> columns = new ArrayList<>(block.columns());
        for (int k = 0; k < fields.size(); k++) {
            if (given.get(k).type() == Type.TEXT && fields.get(k).type() != Type.TEXT) {
                columns.set(k, parse(block, k));
            } else if (given.get(k).type() == Type.TIME && fields.get(k).type() != Type.TIME) {
                columns.set(
                        k,
                        new Column.Reals(Arrays.stream(block.wholes(k), 0, block.count())
                                .mapToDouble(Times::seconds)
                                .toArray()));
            }
        }
        return new Block(block.count(), columns);
    }

    private Column parse(Block block, int k) throws DataException {
        Column column = fields.get(k).allocate(block.count());
        for (int row = 0; row < block.count(); row++) {
            String cell = block.texts(k)[row];
            try {
                if (column instanceof Column.Reals reals) {
                    reals.values()[row] = cell.isEmpty() ? Double.NaN : Values.parseReal(cell);
                    checkDigits(cell, reals.values()[row], k, block.line(row));
                } else {
                    column.wholes()[row] = Values.parseWhole(cell, fields.get(k).type());
                }
            } catch (IllegalArgumentException e) {
                throw source.error(
                        block.line(row),
                        "column " + Source.quote(given.get(k).name()) + " cannot go into a binary format: "
                                + e.getMessage());
            }
        }
        return column;
    }

    /** Checks that no digit is lost of a time, or of a whole number such as an id. */
    private void checkDigits(String cell, double value, int k, long line) {
        boolean narrow = fields.get(k).type() == Type.F32;
        if (warnedOfDigits
                || cell.length() < (narrow ? 8 : 16)
                || cell.length() > 100
                || !cell.matches("-?\\d+(\\.\\d*)?")) {
            return;
        }
        boolean meant = !cell.contains(".") || Names.time(List.of(given.get(k).name())) != null;
        BigDecimal written = new BigDecimal(cell);
        if (meant
                && new BigDecimal(narrow ? (float) value : value)
                                .setScale(Math.min(9, written.scale()), RoundingMode.HALF_EVEN)
                                .subtract(written)
                                .abs()
                                .doubleValue()
                        >= 1e-9) {
            warnedOfDigits = true;
            source.warn(
                    line,
                    "column " + Source.quote(given.get(k).name()) + " loses the last digits of " + cell
                            + "; whole nanoseconds from the first row on are kept exactly");
        }
    }
}
