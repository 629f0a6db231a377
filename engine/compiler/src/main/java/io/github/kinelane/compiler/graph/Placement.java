package io.github.kinelane.compiler.graph;

/**
 * What is known beforehand of where an operand lies. Operands that are parts of the same items then share the
 * arithmetic and the bounds checks of their addresses, which take longer than a light formula does.
 *
 * @param indicesOf the first operand that has the same indices
 * @param arrayOf the first operand that lies in the same pool
 * @param firstLane where this one's lanes begin among that one's
 * @param stride how far its blocks or rows are apart, or −1 if only the call tells
 * @param inRuns whether its indices mostly count up or repeat, which makes its items cheap to gather
 */
public record Placement(int indicesOf, int arrayOf, int firstLane, int stride, boolean inRuns) {}
