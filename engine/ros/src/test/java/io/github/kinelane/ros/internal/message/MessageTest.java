package io.github.kinelane.ros.internal.message;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageTest {
    private static final String TYPE = """
            int8 KIND = 3 # a constant
            bool flag true
            int32[] none
            float64[<=4] nothing
            uint16 small
            string<=8 name "a=b"
            Inner[1] inner
            ================================================================================
            MSG: test/msg/Inner
            float64 value
            """;

    /** The bytes were laid out by hand, by the rules of each encoding. */
    @ParameterizedTest
    @CsvSource({
        "ros1, 01 00000000 00000000 0500 02000000 6869 000000000000f83f",
        "cdr, 00010000 01000000 00000000 00000000 05000000 03000000 68690000 000000000000f83f",
        "cdr, 00000000 01000000 00000000 00000000 00050000 00000003 68690000 3ff8000000000000",
        "cdr, 00070000 01000000 00000000 00000000 05000000 03000000 68690000 08000000 000000000000f83f"
    })
    void eachEncodingPadsAsItsRulesSay(String encoding, String hex) {
        byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
        MessageType type = Definitions.parse("test/msg/Outer", TYPE);
        Message message = Message.of(type, encoding, ByteBuffer.wrap(bytes));
        List<Double> values = new ArrayList<>();
        message.each("inner", inner -> values.add(inner.number("value")));
        assertEquals(List.of(5L, "hi", List.of(1.5)), List.of(message.whole("small"), message.text("name"), values));
        assertThrows(
                IllegalArgumentException.class,
                () -> Message.of(type, encoding, ByteBuffer.wrap(bytes, 0, bytes.length - 1)));
    }

    @ParameterizedTest
    @CsvSource({"Loop inner, nested deeper", "Other inner, does not define", "float64, bad line"})
    void aBadDefinitionIsRefused(String text, String message) {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Definitions.parse("test/Loop", text))
                .getMessage()
                .contains(message));
    }

    @Test
    void earlyBagsDefineTheHeaderInRoslib() {
        MessageType type = Definitions.parse(
                "a/B", "Header header\n===\nMSG: roslib/Header\nuint32 seq\ntime stamp\nstring frame_id");
        ByteBuffer bytes = ByteBuffer.allocate(16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(9)
                .putInt(2)
                .putInt(5)
                .putInt(0)
                .flip();
        assertEquals(2_000_000_005L, Message.of(type, "ros1", bytes).stamp());
    }

    @Test
    void aDefinitionThatIsJustTheTypesNameIsNone() {
        assertTrue(Definitions.parse("sensor_msgs/msg/PointCloud2", "sensor_msgs/msg/PointCloud2")
                .has("point_step"));
    }
}
