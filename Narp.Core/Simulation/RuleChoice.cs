using Narp.Core.FortranRules;
using Narp.Core.Model;
using Narp.Core.Options;

namespace Narp.Core.Simulation;

/// <summary>
/// Settles the rules and the method that a study leaves open, and refuses those that cannot go together.
/// </summary>
internal static class RuleChoice
{
    public static (Rules Rules, Method Method) Choose(Study study, List<Problem> warnings)
    {
        var settings = study.Settings;
        var method = settings.Method ?? (study.HasDurations ? Method.Sequential : Method.Hourly);
        string? newer = NewerFeature(study, method);
        var rules = settings.Rules ?? (newer is null ? Rules.Fortran : Rules.Modern);
        if (rules == Rules.Fortran && newer is not null)
        {
            throw new StudyException($"The Fortran's rules do not know {newer}. Use `Rules.Modern`.");
        }

        if (rules == Rules.Modern && settings.Solver == Solver.Fortran)
        {
            string cause = newer is null ? "" : $", which a study with {newer} needs";
            throw new StudyException($"`Solver.Fortran` does not go with modern rules{cause}. Leave it out.");
        }

        if (method != Method.Convolution)
        {
            CheckSimulation(study, rules, method, warnings);
        }

        return (rules, method);
    }

    /// <summary>The first thing in the study that the Fortran could not read, or null.</summary>
    public static string? NewerFeature(Study study, Method method) =>
        study switch
        {
            { Settings.PrasUnits: not null } => "PRAS's conventions",
            { HasStorage: true } => "storage or demand response",
            { HasDurations: true } => "outage durations",
            { Settings.Network: NetworkModel.Transport } => "a transport network",
            { InterfaceLimits.IsEmpty: false } => "interface limits",
            { Timeline.WeatherYears.Length: > 1 } => "several weather years",
            _ when method != Method.Hourly => $"the {method.ToString().ToLowerInvariant()} method",
            _ when study.Units.Any(unit => unit.Profile is not null) => "capacity profiles",
            _ when study.Ties.Any(tie => (tie.ForwardLimitMw ?? tie.ReverseLimitMw) is not null) =>
                "tie limits by hour",
            _ when !FortranYear.Fits(study.Timeline) => "a horizon other than a year of hours from 1 January",
            _ => null,
        };

    private static void CheckSimulation(Study study, Rules rules, Method method, List<Problem> warnings)
    {
        var settings = study.Settings;
        if (
            settings.Network == NetworkModel.Dc
            && study.Ties.FirstOrDefault(LacksAdmittance) is { } tie
            && rules == Rules.Modern
        )
        {
            throw new StudyException(
                $"A DC load flow needs admittances, and tie {tie.Label} has none. Use `NetworkModel.Transport`."
            );
        }

        if (method == Method.Sequential)
        {
            WarnOfMissingDurations(study, warnings);
        }
        else if (study.HasStorage && study.HasChance)
        {
            warnings.Add(
                new Problem(
                    "Independent draws make outages too short, which flatters storage. Give times to repair and use `Method.Sequential`."
                )
                {
                    Bias = Bias.TooSafe,
                }
            );
        }
    }

    private static bool LacksAdmittance(Tie tie) =>
        tie.States.All(state => state.Admittance == 0)
        && tie.States.Any(state => state.ForwardMw + state.ReverseMw > 0);

    private static void WarnOfMissingDurations(Study study, List<Problem> warnings)
    {
        string[] missing =
        [
            .. study
                .Devices.Where(device =>
                    device.Durations is null
                    && (device.ForcedOutageRate > 0 || device is Unit { DeratedOutageRate: > 0 })
                )
                .Select(device => $"'{device.Name}'"),
            .. study
                .Ties.Where(tie => tie.Durations is null && tie.States.Count(state => state.Probability > 0) > 1)
                .Select(tie => $"tie {tie.Label}"),
        ];
        if (missing.Length > 0)
        {
            warnings.Add(
                new Problem(
                    Invariant(
                        $"{missing.Length} of the devices that can fail have no time to repair (MTTR), the first being {missing[0]}. They are drawn independently in each step."
                    )
                )
            );
        }

        if (study.Settings.DailyDraws && study.HasDurations)
        {
            warnings.Add(
                new Problem("settings: FREQ = 24 has no effect on outages with durations.")
                {
                    Subject = CardSettings.DailyDraws.Subject,
                }
            );
        }
    }
}
