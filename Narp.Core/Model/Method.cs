namespace Narp.Core;

// Snapshots hold these names and hash these numbers, so neither may change.
public enum Method
{
    /// <summary>States are drawn independently in each step.</summary>
    Hourly = 0,

    /// <summary>Outages have durations.</summary>
    Sequential = 1,

    /// <summary>Exact, but without the network and storage.</summary>
    Convolution = 2,
}
