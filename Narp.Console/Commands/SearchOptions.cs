using System.CommandLine;

namespace Narp.Console;

/// <summary>What `narp credit` and `narp target` have in common.</summary>
internal static class SearchOptions
{
    public static readonly Option<double?> Most = CommonOptions.Positive(
        "--max",
        "MW",
        "The largest change that the search may try."
    );

    private static readonly Option<string[]> Areas = new("--area")
    {
        HelpName = "NAME[=SHARE]",
        AllowMultipleArgumentsPerToken = true,
        Description = "An area that gets the load or capacity. Repeat it with shares that add up to 1.",
    };

    public static Option[] All =>
        [Areas, Most, .. CommonOptions.Machine, .. CommonOptions.Length, .. CommonOptions.Model];

    /// <summary>Null if no area is named. Areas named without shares get equal ones.</summary>
    public static AreaShares? Shares(ParseResult parsed, Study study)
    {
        var named = (parsed.GetValue(Areas) ?? []).Select(text => Read(text, study)).ToList();
        double[] shares = new double[study.Areas.Length];
        named.ForEach(area => shares[area.Index] += area.Share ?? (1.0 / named.Count));
        bool mixed = named.Any(area => area.Share is null) && named.Any(area => area.Share is not null);
        if (named.Count > 0 && (mixed || Math.Abs(shares.Sum() - 1) > 0.0011))
        {
            throw new StudyException(
                Invariant(
                    $"The shares of --area add up to {named.Sum(area => area.Share):G6}. Give every area a share, and make them add up to 1."
                )
            );
        }

        return AreaShares.InProportion(shares);
    }

    /// <summary>Runs a search, with the warnings known before it and then those that it brings.</summary>
    public static Answer Search(
        ParseResult parsed,
        PreparedStudy study,
        RiskGauge gauge,
        Func<RiskGauge, Action<Trial>?, Answer> find
    )
    {
        void Show(Trial trial) =>
            Terminal.Tell(
                Invariant($"Trial at {trial.Mw:N3} MW: {SearchReport.Label(gauge.Index)} {Terminal.Figure(trial.Risk)}")
            );
        Terminal.Warn(study.Warnings(gauge.Warnings));
        int told = gauge.Warnings.Count;
        var answer = find(gauge, parsed.GetValue(CommonOptions.Quiet) ? null : Show);
        Terminal.Warn(gauge.Warnings.Skip(told));
        return answer;
    }

    /// <param name="words">The command, its studies and its own options.</param>
    public static RunFacts Facts(ParseResult parsed, PreparedStudy study, RiskGauge gauge, IEnumerable<string> words)
    {
        var plan = new Plan(study.Study with { Settings = gauge.Settings });
        return RunFacts.Of(
            study,
            plan,
            [
                .. words,
                .. (parsed.GetValue(Areas) ?? []).SelectMany(area => new[] { Areas.Name, area }),
                .. CommonOptions.Given(parsed, Most),
                .. CommonOptions.Words(RunFacts.Settled(plan, CommonOptions.Overrides(parsed), gauge.Years ?? 0)),
            ],
            gauge.Warnings
        );
    }

    private static (int Index, double? Share) Read(string text, Study study)
    {
        string[] names = [.. study.Areas.Select(area => area.Name)];
        int Find(string name) =>
            Array.IndexOf(names, name) is >= 0 and int exact
                ? exact
                : Array.FindIndex(names, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        int equals = Find(text) >= 0 ? -1 : text.LastIndexOf('=');
        string name = equals < 0 ? text : text[..equals];
        if (Find(name) is not (>= 0 and int index))
        {
            throw new StudyException($"The study has no area '{name}'. It has: {string.Join(", ", names.Take(20))}.");
        }

        if (equals < 0)
        {
            return (index, null);
        }

        if (
            double.TryParse(text.AsSpan(equals + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out double share)
            && share is >= 0 and <= 1
        )
        {
            return (index, share);
        }

        throw new StudyException($"--area is '{text}'. Give a share from 0 to 1, such as {name}=0.5.");
    }
}
