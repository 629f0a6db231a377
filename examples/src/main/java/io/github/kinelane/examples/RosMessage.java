package io.github.kinelane.examples;

import io.github.kinelane.Frame;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes a ROS 2 message as little-endian CDR, member by member. */
public final class RosMessage {
    private static final int HEADER = 4;

    private ByteBuffer bytes =
            ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN).put(new byte[] {0, 1, 0, 0});

    /** An empty message. */
    public RosMessage() {}

    private ByteBuffer room(int alignment, int length) {
        int start = bytes.position() + (-(bytes.position() - HEADER) & (alignment - 1));
        if (start + length > bytes.capacity()) {
            bytes = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), start + length + bytes.capacity()))
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
        return bytes.position(start);
    }

    /** Adds values of one byte each. */
    public RosMessage bytes(byte... values) {
        room(1, values.length).put(values);
        return this;
    }

    /** Adds values of four bytes each, such as a sequence's length. */
    public RosMessage ints(int... values) {
        for (int value : values) {
            room(Integer.BYTES, Integer.BYTES).putInt(value);
        }
        return this;
    }

    /** Adds floats. */
    public RosMessage floats(float... values) {
        for (float value : values) {
            ints(Float.floatToRawIntBits(value));
        }
        return this;
    }

    /** Adds doubles. */
    public RosMessage doubles(double... values) {
        for (double value : values) {
            room(Double.BYTES, Double.BYTES).putDouble(value);
        }
        return this;
    }

    /** Adds strings. */
    public RosMessage texts(String... values) {
        for (String value : values) {
            byte[] text = (value + '\0').getBytes(StandardCharsets.UTF_8);
            ints(text.length).bytes(text);
        }
        return this;
    }

    /** Adds a {@code std_msgs/Header}. */
    public RosMessage header(long nanos, String frame) {
        return ints((int) (nanos / 1_000_000_000), (int) (nanos % 1_000_000_000))
                .texts(frame);
    }

    /** Adds a {@code Pose} or a {@code Transform}, which have w last. */
    public RosMessage pose(Frame frame) {
        double[] pose = frame.get(new double[7]);
        return doubles(pose[0], pose[1], pose[2], pose[4], pose[5], pose[6], pose[3]);
    }

    /** A {@code TFMessage} with one transform. */
    public static RosMessage transform(long nanos, String child, String parent, Frame pose) {
        return new RosMessage().ints(1).header(nanos, parent).texts(child).pose(pose);
    }

    /** A {@code PointCloud2} of one row, whose fields are all floats. */
    public static RosMessage cloud(long nanos, String frame, List<String> fields, float... values) {
        int step = Float.BYTES * fields.size();
        RosMessage cloud = new RosMessage().header(nanos, frame).ints(1, values.length / fields.size(), fields.size());
        for (int k = 0; k < fields.size(); k++) {
            cloud.texts(fields.get(k)).ints(Float.BYTES * k).bytes((byte) 7).ints(1);
        }
        return cloud.bytes((byte) 0)
                .ints(step, Float.BYTES * values.length, Float.BYTES * values.length)
                .floats(values)
                .bytes((byte) 1);
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }
}
