namespace Narp.Console.Reports.Decisions;

/// <summary>One of the indices by which scenarios are compared.</summary>
internal sealed record SweepIndex(AdequacyIndex Index, Func<ScenarioResult, Difference> DifferenceOf)
{
    public static SweepIndex[] All { get; } =
    [
        new(AdequacyIndex.Lold, scenario => scenario.Lold),
        new(AdequacyIndex.Hlole, scenario => scenario.Hlole),
        new(AdequacyIndex.Eue, scenario => scenario.Eue),
    ];

    public IndexValue ValueOf(ScenarioResult scenario) => scenario.Pool.First(value => value.Index == Index);
}
