package io.github.kinelane.io.internal.robot;

import io.github.kinelane.DhChain;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Source;
import io.github.kinelane.io.internal.table.TableReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Reads a table of Denavit–Hartenberg rows. */
public final class DhReader {
    private static final Set<String> KNOWN =
            Set.of("joint", "type", "a", "alpha", "alpha_deg", "d", "theta", "theta_deg");

    private final TableReader table;

    /** A column, and the factor that takes it to metres or radians. */
    private record Scaled(int column, double factor) {
        double at(Block block, int row) {
            return block.reals(column)[row] * factor;
        }
    }

    private DhReader(TableReader table) {
        this.table = table;
    }

    public static Robot read(Source source, DhChain chain) throws IOException {
        return new DhReader(new TableReader(source, KNOWN::contains)).robot(chain);
    }

    private Robot robot(DhChain chain) throws IOException {
        Source source = table.source();
        int name = table.require("joint");
        int type = table.require("type");
        Scaled a = new Scaled(table.claim(table.require("a")), 1);
        Scaled d = new Scaled(table.claim(table.require("d")), 1);
        Scaled alpha = angle("alpha");
        Scaled theta = angle("theta");
        Block rows = table.read(Robot.MAX_LINKS);
        if (rows.count() == 0) {
            throw source.error(table.headerLine(), "the table has no joints");
        }
        Set<String> names = new HashSet<>();
        for (int row = 0; row < rows.count(); row++) {
            String joint = rows.texts(name)[row];
            try {
                if (joint.isEmpty() || !names.add(joint)) {
                    throw new IllegalArgumentException(
                            "each joint needs a name of its own, which " + Source.quote(joint) + " is not");
                }
                chain.add(
                        joint,
                        type(rows.texts(type)[row]),
                        a.at(rows, row),
                        alpha.at(rows, row),
                        d.at(rows, row),
                        theta.at(rows, row),
                        limit("lower", rows, row, Double.NEGATIVE_INFINITY),
                        limit("upper", rows, row, Double.POSITIVE_INFINITY));
            } catch (IllegalArgumentException e) {
                throw source.error(rows.line(row), String.valueOf(e.getMessage()));
            }
        }
        try {
            return chain.build(source.name().replaceFirst(".*[/\\\\]", "").replaceFirst("\\..*", ""));
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }

    private Scaled angle(String name) throws DataException {
        int degrees = table.find(name + "_deg");
        if (degrees >= 0 && table.find(name) >= 0) {
            throw table.source().error(table.headerLine(), "give " + name + " or " + name + "_deg, not both");
        }
        return degrees >= 0
                ? new Scaled(table.claim(degrees), Math.PI / 180)
                : new Scaled(table.claim(table.require(name)), 1);
    }

    private static JointType type(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "revolute" -> JointType.REVOLUTE;
            case "prismatic" -> JointType.PRISMATIC;
            default ->
                throw new IllegalArgumentException("the type must be revolute or prismatic, not " + Source.quote(text));
        };
    }

    /** Limits are read as text, because an empty cell means none. */
    private double limit(String name, Block rows, int row, double none) throws DataException {
        int degrees = table.find(name + "_deg");
        int column = degrees >= 0 ? degrees : table.find(name);
        String text = column < 0 ? "" : rows.texts(column)[row];
        try {
            return text.isEmpty()
                    ? none
                    : new BigDecimal(text.replace('\u2212', '-')).doubleValue() * (degrees >= 0 ? Math.PI / 180 : 1);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("column '" + name + "': " + Source.quote(text) + " is not a number", e);
        }
    }
}
