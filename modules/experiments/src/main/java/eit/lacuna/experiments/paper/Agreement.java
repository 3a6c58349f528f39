package eit.lacuna.experiments.paper;

/**
 * How near some errors come to cells of a published table. A cell's score is the factor between the
 * two, over its aim.
 *
 * @param met how many cells lie within their aim
 * @param typicalFactor the geometric mean of the factors
 * @param score the worst score
 * @param scoreButOne the second worst, so that one misprint cannot decide
 */
public record Agreement(int met, double typicalFactor, double score, double scoreButOne) {}
