using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Reports;

namespace Narp.Console.Commands;

/// <summary>What `narp credit` and `narp target` have in common.</summary>
internal static class SearchOptions
{
    public static readonly Option<double?> LargestChange = OptionKinds.Positive(
        "--max",
        "MW",
        "The largest change that the search may try."
    );

    public static Option[] All =>
        [
            AreaOption.Option,
            LargestChange,
            .. CommonOptions.Machine,
            .. SettingOptions.Of(SettingGroup.Length, SettingGroup.Model),
        ];

    /// <summary>Null with --quiet.</summary>
    public static Action<Trial>? TrialLines(ParseResult parsed, string heading)
    {
        void Show(Trial trial) =>
            Terminal.Tell(Invariant($"Trial at {trial.Mw:N3} MW: {heading} {Rounding.Figure(trial.Risk)}"));

        return parsed.GetValue(CommonOptions.Quiet) ? null : Show;
    }

    /// <summary>The options that repeat a search, beside its command's own.</summary>
    public static IEnumerable<string> Words(ParseResult parsed, SearchResult result) =>
        [
            .. AreaOption.Words(parsed),
            .. CommonOptions.Given(parsed, LargestChange),
            .. RunFacts.SettledOptions(result.Study, SettingOptions.Read(parsed), result.Years),
        ];
}
