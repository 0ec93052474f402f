using Narp.Core.Fortran;
using Narp.Core.Model;
using Narp.Core.Model.Options;

namespace Narp.Core.Simulation;

/// <summary>Chooses the rules and method where a study leaves them open, and rejects invalid combinations.</summary>
internal sealed record RuleChoice(Rules Rules, Method Method)
{
    /// <exception cref="StudyException">The study's rules cannot run it.</exception>
    public static RuleChoice For(Study study, List<Problem> warnings)
    {
        var settings = study.Settings;
        var method = settings.Method ?? (study.HasDurations ? Method.Sequential : Method.Hourly);
        string? newerFeature = NewerFeature(study, method);
        var rules = settings.Rules ?? (newerFeature is null ? Rules.Fortran : Rules.Modern);
        string? refusal = rules switch
        {
            Rules.Fortran => RefusalByFortranRules(newerFeature),
            Rules.Modern => RefusalByModernRules(study, method, newerFeature),
        };
        if (refusal is not null)
        {
            throw new StudyException(refusal);
        }

        warnings.AddRange(WarningsOf(study, method).OfType<Problem>());
        return new RuleChoice(rules, method);
    }

    /// <summary>The first thing in the study that the Fortran could not read, or null.</summary>
    private static string? NewerFeature(Study study, Method method)
    {
        Feature[] features =
        [
            new("PRAS's conventions", study.Settings.PrasUnits is not null),
            new("storage or demand response", study.HasStorage),
            new("outage durations", study.HasDurations),
            new(
                "a transport network, as ties without reactances make",
                study.Settings.Network == NetworkModel.Transport
            ),
            new("forecast levels of its own", !study.ForecastLevels.IsEmpty),
            new("emergency steps", !study.EmergencySteps.IsEmpty),
            new("held reserve", study.HoldsReserve),
            new("outage rates that follow the weather", study.HasOutageProfiles),
            new("energy limits", study.Units.Any(unit => HasNewerLimit(unit, study.Settings))),
            new("limits on groups of ties", !study.FlowLimits.IsEmpty),
            new("interface limits", !study.InterfaceLimits.IsEmpty),
            new("several weather years", study.Timeline.WeatherYears.Length > 1),
            new($"the {method.ToString().ToLowerInvariant()} method", method != Method.Hourly),
            new("focused sampling", study.Settings.Sampling == SamplingMode.Focused),
            new("capacity profiles", study.Units.Any(unit => unit.Profile is not null)),
            new("tie limits by hour", study.Ties.Any(tie => tie.HasStepLimits)),
            new("a horizon other than a year of hours from 1 January", !FortranYear.Fits(study.Timeline)),
        ];
        return Array.Find(features, feature => feature.IsUsed)?.Name;
    }

    // A limit over the whole horizon needs modern rules only if the study chooses neither its rules nor the Fortran's
    // solver. Under the Fortran's rules it is ignored with a warning.
    private static bool HasNewerLimit(Unit unit, Settings settings) =>
        unit.LimitPeriod != LimitPeriod.Horizon
        || unit.EnergyLimitProfileMwh is not null
        || (unit.IsEnergyLimited && settings is { Rules: null, Solver: not Solver.Fortran });

    private static string? RefusalByFortranRules(string? newerFeature) =>
        newerFeature is null ? null : $"The Fortran's rules do not know {newerFeature}. Use `Rules.Modern`.";

    private static string? RefusalByModernRules(Study study, Method method, string? newerFeature)
    {
        if (study.Settings.Solver == Solver.Fortran)
        {
            string cause = newerFeature is null ? "" : $", which a study with {newerFeature} needs";
            return $"`Solver.Fortran` does not go with modern rules{cause}. Leave it out.";
        }

        bool usesLoadFlow = method != Method.Convolution && study.Settings.Network == NetworkModel.Dc;
        if (usesLoadFlow && study.Ties.FirstOrDefault(LacksAdmittance) is { } tie)
        {
            return $"A DC load flow needs admittances, and tie {tie.Label} has none. Use `NetworkModel.Transport`.";
        }

        return null;
    }

    private static bool LacksAdmittance(Tie tie) =>
        tie.States.All(state => state.Admittance == 0)
        && tie.States.Any(state => state.ForwardMw + state.ReverseMw > 0);

    private static Problem?[] WarningsOf(Study study, Method method) =>
        method switch
        {
            Method.Hourly => [FlatteredStorage(study) ?? ShortCalls(study)],
            Method.Sequential => [MissingDurations(study), IgnoredDailyDraws(study)],
            Method.Convolution => [IgnoredFocusedSampling(study)],
        };

    private static Problem? IgnoredFocusedSampling(Study study) =>
        study.Settings.Sampling == SamplingMode.Focused
            ? new Problem("Convolution draws no samples, so `SamplingMode.Focused` has no effect.")
            : null;

    private static Problem? FlatteredStorage(Study study)
    {
        if (!study.HasStorage || !DrawsOutages(study))
        {
            return null;
        }

        const string Message =
            "Independent draws make outages too short, which flatters storage. "
            + "Give times to repair and use `Method.Sequential`.";
        return new Problem(Message) { Bias = Bias.TooSafe };
    }

    private static Problem? ShortCalls(Study study)
    {
        if (!study.CarriesState || !DrawsOutages(study))
        {
            return null;
        }

        return new Problem(
            "Independent draws make shortages short and scattered, which misjudges limits on energy and on calls. "
                + "Give times to repair and use `Method.Sequential`."
        );
    }

    private static bool DrawsOutages(Study study) => study.HasRandomOutages || study.HasOutageProfiles;

    private static Problem? MissingDurations(Study study)
    {
        bool HasOutages(Device device) =>
            device.ForcedOutageRate > 0
            || device.OutageRateProfile is not null
            || OutageCurves.Follows(device, study)
            || device is Unit { DeratedOutageRate: > 0 };

        var devices = study.Devices.Where(device => device.Durations is null && HasOutages(device));
        var ties = study.Ties.Where(tie => tie.Durations is null && tie.HasSeveralStates);
        string[] names = [.. devices.Select(device => $"'{device.Name}'"), .. ties.Select(tie => $"tie {tie.Label}")];
        if (names.Length == 0)
        {
            return null;
        }

        return new Problem(
            Invariant($"{names.Length} of the devices that can fail have no time to repair (MTTR), ")
                + $"the first being {names[0]}. They are drawn independently in each step."
        );
    }

    private static Problem? IgnoredDailyDraws(Study study)
    {
        if (!study.Settings.DailyDraws || !study.HasDurations)
        {
            return null;
        }

        const string Message = "settings: FREQ = 24 has no effect on outages with durations.";
        return new Problem(Message) { Subject = CardSettings.DailyDraws.Subject };
    }

    private sealed record Feature(string Name, bool IsUsed);
}
