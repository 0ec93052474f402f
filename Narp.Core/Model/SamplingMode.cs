namespace Narp.Core;

/// <summary>How a simulation draws its samples.</summary>
public enum SamplingMode
{
    /// <summary>Ordinary Monte Carlo sampling of whole years.</summary>
    Plain,

    /// <summary>Adds importance samples of the risky days or hours, weighted so that the means stay unbiased.</summary>
    Focused,
}
