using System.CommandLine;

namespace Narp.Console;

/// <summary>The options that ask for more result files.</summary>
internal static class OutputOptions
{
    private static readonly Option<double?> Standard = CommonOptions.Positive(
        "--standard",
        "DAYS",
        "The LOLD that the verdict holds the pool against; by default 0.1 days a year."
    );

    private static readonly Option<double?> Alpha = CommonOptions.Real(
        "--alpha",
        "X",
        "The level of VaR and CVaR; by default 0.95.",
        "a number from 0 up to but not including 1",
        alpha => alpha is >= 0 and < 1
    );

    private static readonly Option<bool> Events = new("--events")
    {
        Description = "List every loss event in events.csv.",
    };
    private static readonly Option<Quantities?> Series = List(
        "--series",
        "Write the mean and deviation in each step",
        RunRequest.AllSeries
    );

    private static readonly Option<Quantities?> Samples = List(
        "--samples",
        "Write the value in each year and step",
        RunRequest.AllSamples
    );

    public static Option[] All => [Standard, Alpha, Events, Series, Samples];

    /// <summary>Those that can be added when a run is resumed or merged, because they need nothing from the snapshot.</summary>
    public static Option[] Later => [Standard, Alpha, Events, Samples];

    public static RunRequest Request(ParseResult parsed) =>
        AddTo(new RunRequest(CommonOptions.Overrides(parsed)) { Series = parsed.GetValue(Series) ?? 0 }, parsed);

    public static RunRequest AddTo(RunRequest request, ParseResult parsed) =>
        request with
        {
            ListsEvents = request.ListsEvents || parsed.GetValue(Events),
            Samples = request.Samples | (parsed.GetValue(Samples) ?? 0),
            StandardDays = parsed.GetValue(Standard) ?? request.StandardDays,
            Alpha = parsed.GetValue(Alpha) ?? request.Alpha,
        };

    /// <summary>The options that make this request.</summary>
    public static string[] Words(RunRequest request)
    {
        static string[] Listed(Option option, Quantities quantities) =>
            quantities == 0 ? [] : [option.Name, Names(quantities)];
        return
        [
            .. CommonOptions.Words(request.Overrides),
            .. Listed(Series, request.Series),
            .. Listed(Samples, request.Samples),
            .. request.ListsEvents ? [Events.Name] : Array.Empty<string>(),
            .. request.StandardDays != Verdict.UsualStandardDays
                ? [Standard.Name, Invariant($"{request.StandardDays}")]
                : Array.Empty<string>(),
            .. request.Alpha != TailIndices.UsualAlpha
                ? [Alpha.Name, Invariant($"{request.Alpha}")]
                : Array.Empty<string>(),
        ];
    }

    private static string Names(Quantities quantities) =>
        string.Join(',', SeriesTables.Each(quantities)).ToLowerInvariant();

    private static Option<Quantities?> List(string name, string description, Quantities allowed) =>
        CommonOptions.Parsed<Quantities>(
            name,
            "LIST",
            $"{description}, for any of: {Names(allowed)}; or all.",
            $"all, or a list from {Names(allowed)}",
            text =>
                text == "all" ? allowed
                : !text.Any(char.IsDigit)
                && Enum.TryParse(
                    text.Replace("ization", "isation", StringComparison.Ordinal),
                    ignoreCase: true,
                    out Quantities wanted
                )
                && (wanted & ~allowed) == 0
                    ? wanted
                : null
        );
}
