using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions;

/// <summary>
/// What all the trials of a search share: settings and maintenance. Modern rules key outages by device name, so the
/// trials also have the same outages (common random numbers), and their years can be paired.
/// </summary>
internal sealed class SearchSetup
{
    private readonly HashSet<string> knownMessages = [];
    private readonly Tuning tuning;

    /// <param name="other">A second study. If either has outage durations, the default method is sequential.</param>
    public SearchSetup(Study study, Study? other = null, Tuning? tuning = null)
    {
        this.tuning = tuning ?? Tuning.Usual;
        RequireModernRules(study.Settings);
        bool hasDurations = study.HasDurations || other is { HasDurations: true };
        Settings = study.Settings with
        {
            Rules = Rules.Modern,
            Method = study.Settings.Method ?? (hasDurations ? Method.Sequential : Method.Hourly),
            Printouts = new(),
        };
        Study = Check(study, problem => problem);
        Frozen = FrozenMaintenance.Of(Study.Plan);
    }

    public Settings Settings { get; }

    public CheckedStudy Study { get; }

    /// <summary>The study with its maintenance fixed in the scheduled weeks, so that no trial moves it.</summary>
    public Study Frozen { get; }

    /// <summary>The distinct warnings of all the studies that it has checked.</summary>
    public List<Problem> Warnings { get; } = [];

    /// <summary>Checks a modified study, and fixes its maintenance in the scheduled weeks.</summary>
    public Study Freeze(Study modified, Func<Problem, Problem>? locate = null) =>
        FrozenMaintenance.Of(Check(modified, locate ?? (problem => problem)).Plan);

    public static void RequireModernRules(Settings settings)
    {
        if (settings.Rules == Rules.Fortran)
        {
            throw new StudyException(
                "Runs share their random outages only under modern rules. Leave out `Rules.Fortran`, or use `Rules.Modern`."
            );
        }
    }

    private CheckedStudy Check(Study modified, Func<Problem, Problem> locate)
    {
        try
        {
            var planned = new CheckedStudy(modified with { Settings = Settings }, SettingOverrides.None, tuning);
            foreach (var warning in planned.Warnings)
            {
                if (knownMessages.Add(warning.Message))
                {
                    Warnings.Add(locate(warning));
                }
            }

            return planned;
        }
        catch (StudyException refusal)
        {
            throw new StudyException(refusal.Problems.Select(locate));
        }
    }
}
