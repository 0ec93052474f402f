namespace Narp.Core.Model;

/// <summary>The direction of a known error: whether the system looks safer or riskier than it is.</summary>
internal enum Bias
{
    None,
    TooSafe,
    TooRisky,
}
