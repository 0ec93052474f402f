using Narp.Input.Tables;

namespace Narp.Input;

/// <summary>A validated study, with the warnings from reading its files.</summary>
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

    /// <summary>Log messages from the reader that need no action.</summary>
    public ImmutableArray<string> Notes => [.. Source.Findings.Notes];

    /// <summary>What the reader assumed, such as the times of rows without dates, or where to cut a profile.</summary>
    public ImmutableArray<Problem> Assumptions { get; }

    /// <summary>How each load and profile in a folder or a workbook was interpreted.</summary>
    public ImmutableArray<SeriesSummary> SummarizeSeries() =>
        [.. Source.Series.Select(origin => SeriesSummary.Of(origin, Study.Timeline))];

    internal StudySource Source { get; }

    /// <summary>Adds the file, line and column to a warning or an error about this study.</summary>
    public Problem Locate(Problem problem) => Source.Locate(problem);
}
