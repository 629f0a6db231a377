package io.github.kinelane;

/** Links and joints form no robot, and one of them is at fault. */
public final class BadPartException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Whether it is a joint. */
    private final boolean joint;

    /** Its name. */
    private final String part;

    BadPartException(boolean joint, String part, String fault) {
        super((joint ? "joint '" : "link '") + part + "' " + fault);
        this.joint = joint;
        this.part = part;
    }

    /** Whether a joint is at fault, and not a link. */
    public boolean isJoint() {
        return joint;
    }

    /** The name of the link or joint. */
    public String part() {
        return part;
    }
}
