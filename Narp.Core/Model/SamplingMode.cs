namespace Narp.Core;

/// <summary>Where a simulation spends its work.</summary>
public enum SamplingMode
{
    /// <summary>On whole years, as they come.</summary>
    Plain,

    /// <summary>Also on extra samples of the risky days or hours, weighted so that the means stay unbiased.</summary>
    Focused,
}
