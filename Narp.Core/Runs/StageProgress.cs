namespace Narp.Core;

/// <summary>How far one stage of a longer task has come.</summary>
/// <param name="Stage">In words, such as "search, run 3".</param>
public readonly record struct StageProgress(string Stage, int Years, int ExpectedYears);
