package io.github.kinelane.io.internal.format.mjcf;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.util.Map;
import java.util.Optional;

/** Turns linear joint equalities into mimic joints, and reports all other constraints. */
final class Equalities {
    private final Map<String, Joint> joints;

    /** Each scalar joint's value in the pose that the file shows. */
    private final Map<String, Double> references;

    Equalities(Map<String, Joint> joints, Map<String, Double> references) {
        this.joints = joints;
        this.references = references;
    }

    void apply(Node model, Defaults defaults) throws DataException {
        for (Node section : model.all("equality")) {
            for (Node given : section.children()) {
                Node equality = defaults.apply(given, "equality", Defaults.MAIN);
                if (equality.choice("active", "true", "false").equals("false")) {
                    continue;
                }
                if (equality.tag().equals("joint")) {
                    Spelling.check(given);
                    couple(equality);
                } else {
                    equality.report(
                            "equality " + equality.tag(),
                            "the equality " + equality
                                    + (equality.tag().matches("connect|weld") ? " closes a loop, which" : "")
                                    + " is not enforced, nor is any more of its kind; the joints that it binds take the values that you give");
                }
            }
        }
    }

    private Joint joint(Node equality, String attribute) throws DataException {
        String name = equality.text(attribute, "");
        if (!references.containsKey(name)) {
            throw equality.error(Source.quote(attribute) + " of an equality is " + Source.quote(name)
                    + ", which is no hinge or slide");
        }
        return requireNonNull(joints.get(name));
    }

    private double reference(Joint joint) {
        return requireNonNull(references.get(joint.name()));
    }

    /** The first joint's move from its reference is a polynomial of the second's. */
    private void couple(Node equality) throws DataException {
        double[] polynomial = {0, 1, 0, 0, 0};
        double[] given = equality.someNumbers("polycoef");
        if (given.length > polynomial.length) {
            throw equality.error("'polycoef' has more than five numbers");
        }
        System.arraycopy(given, 0, polynomial, 0, given.length);
        Joint first = joint(equality, "joint1");
        Joint second = equality.has("joint2") ? joint(equality, "joint2") : null;
        double value = reference(first) + polynomial[0];
        String subject = "the equality on joint " + Source.quote(first.name());
        if (second == null
                && isFree(first)
                && joints.values().stream().noneMatch(other -> other.leader().equals(Optional.of(first.name())))) {
            joints.put(
                    first.name(),
                    Joint.of(first.name(), JointType.FIXED, first.parentLink(), first.childLink())
                            .withOrigin(MjcfReader.motion(first.type(), first.axis(), value)
                                    .compose(first.origin()))
                            .withChildOffset(first.childOffset()));
        } else if (second != null && (polynomial[2] != 0 || polynomial[3] != 0 || polynomial[4] != 0)) {
            equality.report(
                    subject, subject + " is curved, and is not enforced; the joint takes the values that you give");
        } else if (second != null && canFollow(first, second)) {
            joints.put(
                    first.name(),
                    first.withMimic(second.name(), polynomial[1], value - polynomial[1] * reference(second)));
        } else if (second != null && polynomial[1] != 0 && canFollow(second, first)) {
            joints.put(
                    second.name(),
                    second.withMimic(first.name(), 1 / polynomial[1], reference(second) - value / polynomial[1]));
        } else {
            equality.report(subject, subject + " is not enforced, since others bind its joints already");
        }
    }

    private static boolean isFree(Joint joint) {
        return joint.type().isScalar() && joint.leader().isEmpty();
    }

    private boolean canFollow(Joint follower, Joint leader) {
        Joint top = leader;
        while (top.leader().isPresent()) {
            top = requireNonNull(joints.get(top.leader().get()));
        }
        return isFree(follower) && isFree(top) && !top.name().equals(follower.name());
    }
}
