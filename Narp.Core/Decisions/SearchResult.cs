using Narp.Core.Decisions;

namespace Narp.Core;

/// <summary>The MW at which an index meets its target.</summary>
public abstract class SearchResult
{
    private protected SearchResult(Answer answer, RiskEvaluator evaluator, AreaSplit split)
    {
        Mw = answer.Mw;
        Lower = answer.Lower;
        Upper = answer.Upper;
        IsLowerOpen = answer.IsLowerOpen;
        IsUpperOpen = answer.IsUpperOpen;
        Target = answer.Target;
        Trials = [.. answer.Trials];
        Index = evaluator.Index;
        Years = evaluator.YearsRun;
        IsExact = !evaluator.HasError;
        Warnings = [.. evaluator.Warnings, .. answer.Warnings];
        Study = evaluator.Setup.Study;
        AreaShares = [.. split.Shares];
    }

    public double Mw { get; }

    /// <summary>
    /// With <see cref="Upper"/>, the 95% interval: the MW at which the index cannot be told from its target.
    /// </summary>
    public double Lower { get; }

    public double Upper { get; }

    /// <summary>Whether the interval goes on below <see cref="Lower"/>, which is then the search's limit.</summary>
    public bool IsLowerOpen { get; }

    /// <summary>Whether the interval goes on above <see cref="Upper"/>, which is then the search's limit.</summary>
    public bool IsUpperOpen { get; }

    public AdequacyIndex Index { get; }

    public Estimate Target { get; }

    /// <summary>Those for the answer and for its interval, in the order in which they were tried.</summary>
    public ImmutableArray<Trial> Trials { get; }

    /// <summary>The years of each trial; 0 for convolution.</summary>
    public int Years { get; }

    /// <inheritdoc cref="Results.IsExact"/>
    public bool IsExact { get; }

    /// <summary>By area, the share of the load or capacity that it got.</summary>
    public ImmutableArray<double> AreaShares { get; }

    /// <summary>The study under the settings that all trials had.</summary>
    public CheckedStudy Study { get; }

    /// <summary>The warnings known before the search, followed by those from the search.</summary>
    public ImmutableArray<Problem> Warnings { get; }
}
