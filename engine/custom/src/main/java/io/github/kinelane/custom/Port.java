package io.github.kinelane.custom;

import io.github.kinelane.Order;

/** One of a generated kernel's operands: what it stands for, which order of joints it is, and which way it goes. */
record Port(Operand operand, Order level, boolean written) {}
