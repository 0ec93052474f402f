namespace Narp.Input.Tables;

/// <summary>What a percent sign means after a number.</summary>
internal enum NumberKind
{
    /// <summary>A percent sign is not allowed.</summary>
    Plain,

    /// <summary>2% is 0.02.</summary>
    Share,

    /// <summary>2% is 0.02, and so is 2, since the heading says that it is a percentage.</summary>
    ShareInPercent,

    /// <summary>2% is 2.</summary>
    Percent,
}
