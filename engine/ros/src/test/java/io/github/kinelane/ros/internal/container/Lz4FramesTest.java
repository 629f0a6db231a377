package io.github.kinelane.ros.internal.container;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Lz4FramesTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsWhatAnotherLibraryWritesAndChecksItsSums(boolean linked) throws IOException {
        Random random = new Random(4);
        byte[] plain = new byte[150_000];
        random.nextBytes(plain);
        for (int at = 70; at < plain.length - 400; at += 500) {
            int distance = 1 + random.nextInt(Math.min(at, 3000));
            IntStream.range(at, at + random.nextInt(400)).forEach(k -> plain[k] = plain[k - distance]);
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new FramedLZ4CompressorOutputStream(
                packed,
                new FramedLZ4CompressorOutputStream.Parameters(
                        FramedLZ4CompressorOutputStream.BlockSize.K64, true, linked, linked))) {
            out.write(plain);
        }
        byte[] bytes = packed.toByteArray();
        Room room = new Room();
        Compression.LZ4.unpack(new ByteArrayInputStream(bytes), room, false);
        assertEquals(ByteBuffer.wrap(plain), room.filled());

        room.reset(0);
        Compression.LZ4.unpack(new ByteArrayInputStream(bytes, 0, bytes.length * 3 / 4), room, true);
        assertTrue(room.length > 100_000);
        assertEquals(ByteBuffer.wrap(plain, 0, room.length), room.filled());

        bytes[20] ^= 1;
        assertThrows(
                IllegalArgumentException.class,
                () -> Compression.LZ4.unpack(new ByteArrayInputStream(bytes), new Room(), false));
    }
}
