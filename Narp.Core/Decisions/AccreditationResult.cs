namespace Narp.Core;

/// <summary>The marginal ratings of a study's classes.</summary>
public sealed class AccreditationResult
{
    internal AccreditationResult(Results system, ImmutableArray<Rating> ratings)
    {
        System = system;
        Classes = [.. ratings.Where(rating => rating.Area is null)];
        ByArea = [.. ratings.Where(rating => rating.Area is not null)];
    }

    /// <summary>The results of the system that was rated, with its load scaled if that was asked for.</summary>
    public Results System { get; }

    /// <summary>A rating for each class, in the order of the study.</summary>
    public ImmutableArray<Rating> Classes { get; }

    /// <summary>The ratings by class and area, with perfect capacity last. Empty unless asked for.</summary>
    public ImmutableArray<Rating> ByArea { get; }

    /// <summary>What the load was multiplied by to meet the standards. Null unless that was asked for.</summary>
    public double? LoadScale { get; internal init; }

    /// <summary>The warnings known before the run, followed by those from the run.</summary>
    public ImmutableArray<Problem> Warnings { get; internal init; }
}
