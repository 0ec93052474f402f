namespace Narp.Input.Loads;

/// <param name="Step">The length of a step, if the settings give it.</param>
/// <param name="SplitsYears">Whether each calendar year of a time column is a weather year.</param>
internal sealed record LoadRequest(string[] Areas, TimeSpan? Step, bool SplitsYears);

/// <param name="ByArea">In MW. An area without load may be left out.</param>
internal sealed record LoadSet(Timeline Timeline, Dictionary<string, Series> ByArea);
