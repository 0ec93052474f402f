namespace Narp.Console.Display;

/// <summary>Puts the library's terms into those of the command line.</summary>
internal static class Wording
{
    /// <summary>The library's messages name what to change as C# does, between backticks.</summary>
    private static readonly (string Term, string Words)[] Glossary =
    [
        ("`Rules.Modern`", "--rules modern"),
        ("`Rules.Fortran`", "--rules fortran"),
        ("`Method.Hourly`", "--method hourly"),
        ("`Method.Sequential`", "--method sequential"),
        ("`Method.Convolution`", "--method convolution"),
        ("`SamplingMode.Focused`", "--sampling focused"),
        ("`NetworkModel.Transport`", "--network transport"),
        ("`Solver.Fortran`", "--solver fortran"),
        ("`Settings.Years`", "--years"),
        ("`Settings.CapacityStepMw`", "--step"),
        ("`ConvergenceTest.Tolerance`", "--cvt"),
        ("`SampleCollector`", "--samples flow"),
        ("`StudyRun.StartPart`", "--part"),
        ("`LargestChangeMw`", "--max"),
        ("`Settings.StandardDays`", "--standard"),
        ("`AtStandard`", "--at-standard"),
        ("`AreaShares`", "--area"),
        ("`AdequacyIndex.Lold`", "--lold"),
    ];

    public static Problem Of(Problem problem)
    {
        string message = problem.Message;
        foreach (var (term, words) in Glossary)
        {
            message = message.Replace(term, words, StringComparison.Ordinal);
        }

        return problem with
        {
            Message = message,
        };
    }

    public static string Word<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static string Flag(Setting setting) => $"--{setting.Option!.Name}";

    public static bool TakesNoValue(Setting setting) => setting.Placeholder.Length == 0;

    /// <summary>The options that ask for these overrides.</summary>
    public static IEnumerable<string> Options(SettingOverrides overrides)
    {
        foreach (var (setting, value) in overrides.WithoutUsualOutputs().Given)
        {
            yield return Flag(setting);
            if (!TakesNoValue(setting))
            {
                yield return setting.Format(value);
            }
        }
    }
}
