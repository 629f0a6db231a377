package io.github.kinelane.ros.internal.container;

/**
 * One publisher's messages on a topic, in one part of a recording.
 *
 * @param encoding of the messages: {@code cdr}, {@code ros1} or another
 * @param definition the type in ROS's message language, or "" if the file has none in that
 */
public record Feed(int id, String topic, String type, String encoding, String definition) {}
