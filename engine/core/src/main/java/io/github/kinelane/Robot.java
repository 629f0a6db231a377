package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.robot.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An immutable tree of links and joints, safe to share between threads.
 *
 * <p>Read one with {@code io.github.kinelane.io.Robots}, or build one with {@link #of(String, List)} or a
 * {@link DhChain}. {@link #batch} then gives forward kinematics, and {@link #ikBatch} inverse kinematics. Dynamics is
 * in the formulas of {@code io.github.kinelane.custom}.
 */
public final class Robot {
    /** The most links in a robot. */
    public static final int MAX_LINKS = 10_000;

    private final String name;
    private final List<String> links;
    private final List<Joint> joints;
    private final List<Joint> inputs;
    private final Map<String, Joint> jointsByName = new HashMap<>();
    private final Map<String, Joint> jointsByChild = new HashMap<>();
    private final Map<String, Integer> inputNumbers = new HashMap<>();

    private final List<Joint> declaredJoints;
    private final Map<String, LinkMass> masses;
    private final double[] gravity;
    final Model model;

    private Robot(
            String name,
            List<String> declaredLinks,
            List<Joint> declaredJoints,
            Map<String, LinkMass> masses,
            double[] gravity) {
        this.name = name;
        this.declaredJoints = List.copyOf(declaredJoints);
        this.masses = Map.copyOf(masses);
        this.gravity = gravity;
        if (declaredLinks.isEmpty() || declaredLinks.size() > MAX_LINKS) {
            throw new IllegalArgumentException(
                    declaredLinks.isEmpty()
                            ? "the robot has no links"
                            : "the robot has " + declaredLinks.size() + " links, but the limit is " + MAX_LINKS);
        }
        Map<String, List<Joint>> children = new HashMap<>();
        for (String link : declaredLinks) {
            if (children.put(link, new ArrayList<>()) != null) {
                throw new BadPartException(false, link, "is declared twice");
            }
        }
        declaredJoints.forEach(joint -> connect(joint, children));
        links = parentsFirst(declaredLinks, children);
        joints = links.stream().skip(1).map(this::jointAbove).toList();
        inputs = declaredJoints.stream()
                .filter(joint -> joint.type().isScalar() && joint.leader().isEmpty())
                .toList();
        inputs.forEach(joint -> inputNumbers.put(joint.name(), inputNumbers.size()));
        Map<String, Model.Mechanism> mechanisms = new HashMap<>();
        for (Joint joint : joints) {
            mechanisms.put(
                    joint.childLink(),
                    joint.mechanism(joint.type().isScalar() ? followLeaders(joint) : Model.Drive.NONE));
        }
        model = new Model(
                links.get(0),
                inputs.stream()
                        .map(joint -> requireNonNull(mechanisms.get(joint.childLink())))
                        .toList(),
                mechanisms);
    }

    /**
     * A robot with exactly the links given.
     *
     * @throws IllegalArgumentException unless the joints join them into one tree; a {@link BadPartException} if one
     *     link or joint is at fault
     */
    public static Robot of(String name, List<String> links, List<Joint> joints) {
        return new Robot(name, links, joints, Map.of(), new double[] {0, 0, -9.81});
    }

    /**
     * A robot with the links that its joints name.
     *
     * @throws IllegalArgumentException unless they form one tree
     */
    public static Robot of(String name, List<Joint> joints) {
        return of(
                name,
                joints.stream()
                        .flatMap(j -> Stream.of(j.parentLink(), j.childLink()))
                        .distinct()
                        .toList(),
                joints);
    }

    /**
     * The same robot with another mass for one link.
     *
     * @throws IllegalArgumentException if there is no such link
     */
    public Robot withMass(String link, LinkMass mass) {
        return withMasses(Map.of(link, mass));
    }

    /** {@link #withMass} for several links. The others keep theirs. */
    public Robot withMasses(Map<String, LinkMass> byLink) {
        Map<String, LinkMass> all = new HashMap<>(masses);
        byLink.forEach((link, mass) -> all.put(checkLink(link), mass));
        return new Robot(name, links, declaredJoints, all, gravity);
    }

    /**
     * The same robot under another gravity, in m/s² along the root link's axes.
     *
     * @throws IllegalArgumentException if it is not finite
     */
    public Robot withGravity(double x, double y, double z) {
        Checks.finite("gravity", x, y, z);
        return new Robot(name, links, declaredJoints, masses, new double[] {x, y, z});
    }

    /**
     * The same robot with a joint in the place of the one that has its name, as in
     * {@code robot.withJoint(robot.joint("elbow").withDamping(0.5))}.
     *
     * @throws IllegalArgumentException if there is no such joint, or the links would no longer form a tree
     */
    public Robot withJoint(Joint changed) {
        List<Joint> all = new ArrayList<>(declaredJoints);
        all.set(all.indexOf(joint(changed.name())), changed);
        return new Robot(name, links, all, masses, gravity);
    }

    /**
     * The same robot set free, as one with legs must be: a floating joint of this name joins a new root link,
     * {@code world}, to the old one.
     *
     * @throws IllegalArgumentException if the robot has that joint, or a link {@code world}, already
     */
    public Robot withFloatingBase(String joint) {
        List<Joint> all = new ArrayList<>(declaredJoints);
        all.add(Joint.of(joint, JointType.FLOATING, "world", links.get(0)));
        return new Robot(name, Stream.concat(Stream.of("world"), links.stream()).toList(), all, masses, gravity);
    }

    /**
     * A link's mass, which is {@link LinkMass#NONE} unless one was given.
     *
     * @throws IllegalArgumentException if there is no such link
     */
    public LinkMass mass(String link) {
        return masses.getOrDefault(checkLink(link), LinkMass.NONE);
    }

    /** A copy of the gravity. Unless a file or {@link #withGravity} gave another, it is 9.81 m/s² along −z. */
    public double[] gravity() {
        return gravity.clone();
    }

    private void connect(Joint joint, Map<String, List<Joint>> children) {
        for (String link : List.of(joint.parentLink(), joint.childLink())) {
            if (!children.containsKey(link)) {
                throw new BadPartException(true, joint.name(), "names link '" + link + "', which does not exist");
            }
        }
        if (jointsByName.put(joint.name(), joint) != null) {
            throw new BadPartException(true, joint.name(), "is declared twice");
        }
        Joint other = jointsByChild.put(joint.childLink(), joint);
        if (other != null) {
            throw new BadPartException(
                    true,
                    joint.name(),
                    "closes a loop: link '" + joint.childLink() + "' is already the child of joint '" + other.name()
                            + "'");
        }
        requireNonNull(children.get(joint.parentLink())).add(joint);
    }

    private List<String> parentsFirst(List<String> declared, Map<String, List<Joint>> children) {
        List<String> roots = declared.stream()
                .filter(link -> !jointsByChild.containsKey(link))
                .toList();
        if (roots.size() > 1) {
            throw new BadPartException(
                    false, roots.get(1), "is a second root, beside '" + roots.get(0) + "'; join them");
        }
        Set<String> ordered = new LinkedHashSet<>();
        for (Deque<String> open = new ArrayDeque<>(roots); !open.isEmpty(); ) {
            String link = open.pop();
            ordered.add(link);
            List<Joint> below = requireNonNull(children.get(link));
            for (int k = below.size() - 1; k >= 0; k--) {
                open.push(below.get(k).childLink());
            }
        }
        for (String link : declared) {
            if (!ordered.contains(link)) {
                throw new BadPartException(false, link, "hangs on a loop of joints");
            }
        }
        return List.copyOf(ordered);
    }

    private Model.Drive followLeaders(Joint follower) {
        double multiplier = 1;
        double offset = 0;
        Joint joint = follower;
        for (int steps = 0; joint.leader().isPresent(); steps++) {
            Joint leader = jointsByName.get(joint.leader().get());
            if (leader == null || !leader.type().isScalar()) {
                throw new BadPartException(
                        true,
                        joint.name(),
                        "mimics '" + joint.leader().get() + "', which "
                                + (leader == null ? "does not exist" : "is " + leader.type()));
            }
            if (steps > joints.size()) {
                throw new BadPartException(true, joint.name(), "is in a loop of mimic joints");
            }
            offset += multiplier * joint.offset();
            multiplier *= joint.multiplier();
            joint = leader;
        }
        return new Model.Drive(
                inputIndex(joint.name()), multiplier, offset, follower.leader().isPresent());
    }

    /** The robot's name. */
    public String name() {
        return name;
    }

    /** Every link, depth first from the root. */
    public List<String> links() {
        return links;
    }

    /** Every joint, in the order of their child links. */
    public List<Joint> joints() {
        return joints;
    }

    /** The revolute and prismatic joints that mimic no other, in the order of their declaration. */
    public List<Joint> inputs() {
        return inputs;
    }

    /**
     * The place of a joint in {@link #inputs}, by which a {@link JointPool} addresses it.
     *
     * @throws IllegalArgumentException if it is no input
     */
    public int inputIndex(String joint) {
        Integer index = inputNumbers.get(joint);
        if (index == null) {
            throw new IllegalArgumentException(
                    jointsByName.containsKey(joint)
                            ? "joint '" + joint
                                    + "' is fixed, a mimic or frame-valued, so it has no position of its own"
                            : "there is no joint '" + joint + "'");
        }
        return index;
    }

    /**
     * Short for {@code batch(size).build()}: a double-precision batch on a fixed base that computes every link up to
     * acceleration.
     */
    public RobotBatch newBatch(int size) {
        return batch(size).build();
    }

    /** Starts a batch of so many copies, for forward kinematics. */
    public RobotBatch.Builder batch(int size) {
        return new RobotBatch.Builder(this, size);
    }

    /**
     * Starts a batch of inverse kinematics problems for a link.
     *
     * @throws IllegalArgumentException if there is no such link
     */
    public IkBatch.Builder ikBatch(int size, String link) {
        return new IkBatch.Builder(this, size, checkLink(link));
    }

    String checkLink(String link) {
        if (!jointsByChild.containsKey(link) && !link.equals(links.get(0))) {
            throw new IllegalArgumentException("there is no link '" + link + "'");
        }
        return link;
    }

    /**
     * The joint of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Joint joint(String joint) {
        Joint found = jointsByName.get(joint);
        if (found == null) {
            throw new IllegalArgumentException("the robot has no joint '" + joint + "'");
        }
        return found;
    }

    private Joint jointAbove(String link) {
        return requireNonNull(jointsByChild.get(link));
    }
}
