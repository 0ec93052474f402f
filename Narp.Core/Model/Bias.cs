namespace Narp.Core.Model;

/// <summary>The way in which a figure is known to be off.</summary>
internal enum Bias
{
    None,
    TooSafe,
    TooRisky,
}
