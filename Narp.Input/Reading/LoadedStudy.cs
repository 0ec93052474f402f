using Narp.Input.Tables;

namespace Narp.Input;

/// <summary>A checked study, with what its files gave cause to warn of.</summary>
public sealed class LoadedStudy
{
    internal LoadedStudy(Study study, StudySource source)
    {
        Study = study;
        Source = source;
        Warnings = [.. source.Findings.Warnings.Distinct()];
        Assumptions = [.. source.Findings.Assumptions.Distinct()];
    }

    public Study Study { get; }

    public ImmutableArray<Problem> Warnings { get; }

    /// <summary>What the reader did that needs no attention.</summary>
    public ImmutableArray<string> Notes => [.. Source.Findings.Notes];

    /// <summary>How the reader took what the files leave open: rows without dates, or a profile that it cut.</summary>
    public ImmutableArray<Problem> Assumptions { get; }

    /// <summary>What it understood of each load and profile of a folder or a workbook.</summary>
    public ImmutableArray<SeriesSummary> SummarizeSeries() =>
        [.. Source.Series.Select(origin => SeriesSummary.Of(origin, Study.Timeline))];

    internal StudySource Source { get; }

    /// <summary>Gives a warning or a refusal of this study the file, line and column that it is about.</summary>
    public Problem Locate(Problem problem) => Source.Locate(problem);
}
