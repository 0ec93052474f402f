namespace Narp.Core;

/// <summary>One state of a tie, with its limits each way. Under modern rules, it is open if both are 0.</summary>
/// <param name="Admittance">
/// Negative, or 0 for an open tie. A transport network ignores its size, and takes 0 as open only if another state of
/// the tie has an admittance.
/// </param>
public readonly record struct TieState(double Admittance, double ForwardMw, double ReverseMw, double Probability);
