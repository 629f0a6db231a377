package io.github.kinelane.io.internal.meaning;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.Frames;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Caller;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.rows.UnitCheck;
import io.github.kinelane.io.internal.rows.UnitNotes;
import io.github.kinelane.io.internal.rows.Units;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the positions, rates and directions among an element's fields and moves them. It warns of any that it cannot.
 */
public final class Geometry {
    static final List<String> MOTION = List.of("x", "y", "z", "vx", "vy", "vz", "ax", "ay", "az");

    /** Where PCL says that a point was seen from. */
    static final List<String> VIEWPOINT = List.of("vp_x", "vp_y", "vp_z");

    /** The position of PLY's camera, as PCL and MeshLab write it. */
    private static final List<String> CAMERA = List.of("view_px", "view_py", "view_pz");

    /** What all the geometry of a job shares. */
    public record Setting(Kinelane engine, Source source, boolean toLocal, int rows) {}

    private final Setting setting;

    /** The input's fields, less padding, with any rates that the frames add. Each has its input column, or −1. */
    private final List<Field> fields = new ArrayList<>();

    private final List<Integer> origins = new ArrayList<>();

    /** For points, their positions and rates come first. */
    private final List<VectorFields> groups = new ArrayList<>();

    private final UnitCheck unitCheck = new UnitCheck();
    private boolean zeroIsHole;
    private long zeros;

    private Geometry(Setting setting, List<Field> given) {
        this.setting = setting;
        for (int k = 0; k < given.size(); k++) {
            if (!given.get(k).name().equals(Names.PADDING)) {
                fields.add(given.get(k));
                origins.add(k);
            }
        }
    }

    /** Throws unless the fields have a position. */
    public static void checkPosition(Setting setting, List<Field> given) throws DataException {
        Geometry geometry = new Geometry(setting, given);
        for (String name : MOTION.subList(0, 3)) {
            if (geometry.find(name, Quantity.LENGTH) < 0) {
                throw setting.source.error(
                        0,
                        "the points have no field '" + name + "'"
                                + setting.source.caller().suggestRename(name));
            }
        }
    }

    public static Geometry ofPoints(Setting setting, List<Field> given, Order frameOrder, boolean zeroIsHole)
            throws DataException {
        Geometry geometry = new Geometry(setting, given);
        geometry.zeroIsHole = zeroIsHole;
        geometry.claimMotion(frameOrder);
        geometry.claimOthers(VIEWPOINT);
        Oriented.warn(
                setting.source,
                IntStream.range(0, geometry.fields.size())
                        .filter(place -> !geometry.isMoved(place))
                        .mapToObj(geometry.fields::get)
                        .toList());
        geometry.unitCheck.report(setting.source, 0, new UnitNotes());
        return geometry;
    }

    public static Geometry ofCamera(Setting setting, List<Field> given) throws DataException {
        Geometry geometry = new Geometry(setting, given);
        geometry.claimOthers(CAMERA);
        return geometry;
    }

    private void claimMotion(Order frameOrder) throws DataException {
        List<String> present = IntStream.range(3, MOTION.size())
                .filter(k -> find(MOTION.get(k), quantity(k)) >= 0)
                .mapToObj(MOTION::get)
                .toList();
        Order order = frameOrder.max(
                Order.values()[present.isEmpty() ? 0 : MOTION.indexOf(present.get(present.size() - 1)) / 3]);
        if (present.size() % 3 != 0) {
            setting.source.warn(
                    0,
                    Source.quote(String.join(", ", present))
                            + " is taken for part of a velocity or an acceleration, with zero for the rest; to carry it as it is, rename it with "
                            + setting.source.caller().spell(Caller.Setting.COLUMN));
        }
        for (int k = 3; k < order.pointWidth(); k++) {
            if (find(MOTION.get(k), quantity(k)) < 0) {
                int place = find(MOTION.get(k - 1), quantity(k - 1)) + 1;
                fields.add(place, new Field(MOTION.get(k), Type.F64));
                origins.add(place, -1);
            }
        }
        claim(MOTION.subList(0, order.pointWidth()), false);
    }

    private static Quantity quantity(int motion) {
        return Quantity.LENGTH.rate(motion / 3);
    }

    private void claimOthers(List<String> place) throws DataException {
        if (place.stream().allMatch(name -> find(name, Quantity.LENGTH) >= 0)) {
            claim(place, false);
        }
        for (List<String> names : Names.DIRECTIONS) {
            if (names.stream()
                    .map(name -> find(name, Quantity.NUMBER))
                    .allMatch(found -> found >= 0 && fields.get(found).type() != Type.TEXT)) {
                claim(names, true);
            }
        }
    }

    private @Nullable String unit(int place, String name, @Nullable Quantity suffix) {
        Field field = fields.get(place);
        return field.lengthType() != null || field.repeats() != 1
                ? null
                : Names.unitAs(field.name(), name, unit -> suffix != null && Units.measures(unit, suffix));
    }

    /** Takes the first plain field of that name, or else the first with a unit after an underscore. */
    private int find(String name, Quantity quantity) {
        return IntStream.concat(
                        IntStream.range(0, fields.size()).filter(place -> unit(place, name, null) != null),
                        IntStream.range(0, fields.size()).filter(place -> unit(place, name, quantity) != null))
                .findFirst()
                .orElse(-1);
    }

    private void claim(List<String> names, boolean directions) throws DataException {
        int[] places = new int[names.size()];
        List<Units.Unit> units = new ArrayList<>();
        for (int k = 0; k < places.length; k++) {
            Quantity quantity = directions ? Quantity.NUMBER : quantity(k);
            places[k] = find(names.get(k), quantity);
            Field field = fields.get(places[k]);
            String unit = requireNonNull(unit(places[k], names.get(k), quantity));
            if (unit.isEmpty() && Units.measures(field.unit(), quantity)) {
                unit = field.unit();
            } else if (unit.isEmpty() && !field.unit().isEmpty()) {
                setting.source.warn(0, Units.misfit(field.name(), field.unit()));
            }
            if (!unit.isEmpty() && names.get(k).equals("x")) {
                setting.source.use(Quantity.LENGTH);
            }
            try {
                units.add(Units.of(unit, quantity));
                if (origins.get(places[k]) >= 0) {
                    unitCheck.note(field.name(), quantity, unit);
                }
            } catch (IllegalArgumentException e) {
                throw setting.source.error(0, "field " + Source.quote(field.name()) + ": " + e.getMessage());
            }
            fields.set(places[k], new Field(names.get(k), field.type().isReal() ? field.type() : Type.F64));
        }
        groups.add(new VectorFields(setting, places, units, directions));
    }

    public Order order() {
        return groups.get(0).order();
    }

    public List<Field> fields() {
        return fields;
    }

    /** The places of x, y and z among the fields. */
    public int[] position() {
        return Arrays.copyOf(groups.get(0).places, 3);
    }

    public boolean wasFar() {
        return groups.get(0).wasFar();
    }

    /** The points so far that were at exactly zero, as a sensor writes those with no return. */
    public long zeros() {
        return zeros;
    }

    /**
     * Where each of its fields lies in packed records of those given. Empty unless all that moves is plain vectors of
     * real numbers in metres.
     */
    public List<Slot> slotsIn(List<Field> given) {
        List<Slot> all = Slot.inTurn(given);
        boolean plain = !origins.contains(-1)
                && groups.stream()
                        .allMatch(group -> group.isPlain()
                                && Arrays.stream(group.places)
                                        .allMatch(place -> given.get(origins.get(place))
                                                .type()
                                                .isReal()));
        return plain ? origins.stream().map(all::get).toList() : List.of();
    }

    /** The position comes first. */
    public List<VectorFields> groups() {
        return groups;
    }

    /** The largest coordinate of a block that has not moved yet, as seen from any frame given. */
    public double furthest(Block block, @Nullable Frame from) {
        double[] origin = from == null ? new double[3] : from.getPosition(new double[3]);
        return IntStream.range(0, 3)
                .mapToDouble(axis -> Arrays.stream(
                                Values.asReals(block.columns().get(origins.get(position()[axis])), block.count()),
                                0,
                                block.count())
                        .filter(Double::isFinite)
                        .map(value -> Math.abs(value - origin[axis]))
                        .max()
                        .orElse(0))
                .max()
                .orElseThrow();
    }

    public boolean isMoved(int place) {
        return groups.stream()
                .flatMapToInt(group -> Arrays.stream(group.places))
                .anyMatch(moved -> moved == place);
    }

    /** The block in the order of {@link #fields}. Its arrays are changed in place. */
    public Block move(Block block, Frames frames) throws DataException {
        List<Column> columns = new ArrayList<>();
        origins.forEach(origin -> columns.add(
                origin < 0
                        ? new Column.Reals(new double[block.count()])
                        : block.columns().get(origin)));
        for (VectorFields group : groups) {
            double[][] reals = group.take(columns, block.count());
            IntArrayList atZero = group == groups.get(0) ? findZeros(reals, block.count()) : new IntArrayList();
            group.move(block, frames, reals);
            for (int k = 0; zeroIsHole && k < atZero.size(); k++) {
                for (double[] column : reals) {
                    column[atZero.getInt(k)] = 0;
                }
            }
        }
        return new Block(block.count(), columns, block.lines());
    }

    private IntArrayList findZeros(double[][] xyz, int count) {
        IntArrayList rows = new IntArrayList();
        double[] x = xyz[0];
        for (int row = 0; row < count; row++) {
            if (x[row] == 0 && xyz[1][row] == 0 && xyz[2][row] == 0) {
                rows.addInt(row);
            }
        }
        zeros += rows.size();
        return rows;
    }
}
