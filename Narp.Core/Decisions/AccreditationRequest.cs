namespace Narp.Core;

/// <summary>Asks for the marginal rating of every class of resource.</summary>
public sealed record AccreditationRequest
{
    /// <summary>Also rates each class in each area that has it, and perfect capacity in every area.</summary>
    public bool ByArea { get; init; }

    /// <summary>First scales the load until the study just meets its standards.</summary>
    public bool AtStandard { get; init; }
}
