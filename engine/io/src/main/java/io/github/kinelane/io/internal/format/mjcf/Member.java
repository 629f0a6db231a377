package io.github.kinelane.io.internal.format.mjcf;

import io.github.kinelane.Frame;

/** An element of a body, with the frames around it folded into one, and the class that it inherits. */
record Member(Node element, Frame frame, String inherited) {}
