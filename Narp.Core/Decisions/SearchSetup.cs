using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions;

/// <summary>
/// What all the trials of a search share. They have the same settings and maintenance, and modern rules key outages by
/// name, so they share their outages too and their years can be paired.
/// </summary>
internal sealed class SearchSetup
{
    private readonly HashSet<string> knownMessages = [];
    private readonly Tuning tuning;

    /// <param name="other">A second study. Durations in either make the method sequential.</param>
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

    /// <summary>The study with its maintenance fixed where it falls, so that a trial does not move it.</summary>
    public Study Frozen { get; }

    /// <summary>The distinct warnings of all that was planned.</summary>
    public List<Problem> Warnings { get; } = [];

    /// <summary>Fixes the maintenance of a variant of the study.</summary>
    public Study Freeze(Study variant, Func<Problem, Problem>? locate = null) =>
        FrozenMaintenance.Of(Check(variant, locate ?? (problem => problem)).Plan);

    public static void RequireModernRules(Settings settings)
    {
        if (settings.Rules == Rules.Fortran)
        {
            throw new StudyException(
                "Runs share their random outages only under modern rules. Leave out `Rules.Fortran`, or use `Rules.Modern`."
            );
        }
    }

    private CheckedStudy Check(Study variant, Func<Problem, Problem> locate)
    {
        try
        {
            var planned = new CheckedStudy(variant with { Settings = Settings }, SettingOverrides.None, tuning);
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
