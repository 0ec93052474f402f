using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;

namespace Narp.Console.Reports;

/// <summary>
/// What a report says of how its figures were made. It holds no time and no full path, so that equal runs give equal
/// files.
/// </summary>
internal sealed record RunFacts(CheckedStudy Study, string Name, string Command, Problem[] Warnings)
{
    /// <summary>The name of the scenario, if the report is of one.</summary>
    public string? Scenario { get; init; }

    /// <param name="words">The arguments of the `narp` command that repeats the run.</param>
    public static RunFacts Of(
        PreparedStudy files,
        CheckedStudy study,
        IEnumerable<string> words,
        IEnumerable<Problem> warnings
    )
    {
        static Problem Portable(Problem warning) => Wording.Of(warning) with { File = Path.GetFileName(warning.File) };

        string command = string.Join(' ', words.Prepend("narp").Select(Shell.QuoteForUser));
        return new RunFacts(study, files.Name, command, [.. files.Warnings(warnings).Select(Portable)])
        {
            Scenario = files.Scenario,
        };
    }

    /// <summary>Options that repeat a run exactly: its seed, years and model, even where they were defaults.</summary>
    public static IEnumerable<string> SettledOptions(CheckedStudy study, SettingOverrides given, int years)
    {
        var settings = study.Settings;
        bool isExact = study.Method == Method.Convolution;
        bool hasUsualTolerance = settings.Convergence.Tolerance == new ConvergenceTest().Tolerance;
        var settled = given
            .With(Setting.Seed, isExact ? null : settings.Seed)
            .With(Setting.Years, isExact ? null : years)
            .With(Setting.MaxYears, null)
            .With(Setting.Tolerance, hasUsualTolerance ? null : settings.Convergence.Tolerance)
            .With(Setting.Rules, study.Rules)
            .With(Setting.Method, study.Method)
            .With(Setting.Network, settings.Network)
            .With(Setting.Solver, settings.Solver);
        return Wording.Options(settled);
    }

    /// <summary>The arguments that repeat a sweep. The method and network are left to each scenario.</summary>
    public static string[] SweepWords(PreparedStudy files, int years) =>
        [
            "sweep",
            files.Name,
            .. Wording.Options(
                files.Overrides.Then(SettingOverrides.None.With(Setting.Years, years > 0 ? years : null))
            ),
        ];

    public static string Counts(CheckedStudy study) =>
        string.Join(", ", study.Counts.Select(count => Invariant($"{count.Items}: {count.Count}")));
}
