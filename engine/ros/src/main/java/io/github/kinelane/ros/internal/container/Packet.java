package io.github.kinelane.ros.internal.container;

import java.nio.ByteBuffer;

/**
 * A message as it is stored. Its bytes last until the next is read. The offset is that of its record or chunk, or −1.
 */
public record Packet(Feed feed, long logTime, ByteBuffer bytes, long offset) {}
