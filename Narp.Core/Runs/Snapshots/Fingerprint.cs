using System.Runtime.InteropServices;
using Narp.Core.Model;
using Narp.Core.Model.Options;
using Narp.Core.Model.Planning;

namespace Narp.Core.Runs.Snapshots;

/// <param name="Part">The name of a part of the study, used as its snapshot key and in messages.</param>
internal readonly record struct PartHash(string Part, ulong Hash);

/// <summary>
/// A hash of each part of a study that affects its simulated years. The model is hashed, not the files, so reformatting
/// them changes nothing. Snapshots store it: parts may be added, but the hash of an existing part may not change.
/// </summary>
internal sealed class Fingerprint(PartHash[] parts)
{
    public const string TimelinePart = "steps or weather years";

    private const string SettingsPart = "settings";
    private const string LoadsPart = "loads";

    /// <summary>The hash of an empty part, which is assumed for any part that a snapshot lacks.</summary>
    private static readonly ulong EmptyHash = new ContentHash().Value;

    public static string[] PartsThatTimesDecide => [TimelinePart, SettingsPart, LoadsPart, Unit.List.SnapshotPart];

    public PartHash[] Parts => parts;

    /// <summary>A string that is the same for equal fingerprints.</summary>
    public string Identity => string.Join(' ', parts.Where(part => part.Hash != EmptyHash));

    public static Fingerprint Of(Plan plan) =>
        Of(plan.Study, plan.Source.Settings with { Rules = plan.Rules, Method = plan.Method });

    public static Fingerprint Of(Study study, Settings settings)
    {
        study = OutageCurves.Applied(study);
        var timeline = study.Timeline;
        return new Fingerprint([
            new PartHash(SettingsPart, Hash(settings, Setting.All)),
            PartOf("areas", study.Areas, AddArea),
            PartOf(LoadsPart, study.Areas, (hash, area) => hash.Add(area.Load)),
            PartOf(TimelinePart, timeline.WeatherYears, (hash, year) => AddWeather(hash, timeline, year)),
            Resources(study, Unit.List),
            PartOf("ties", study.Ties, AddTie),
            PartOf("interface limits", study.InterfaceLimits, AddInterfaceLimit),
            PartOf("derating rules", study.DeratingRules, AddDeratingRule),
            PartOf("contracts", study.Contracts, AddContract),
            PartOf("forecast levels", study.ForecastLevels, (hash, level) => AddLevel(hash, level, study)),
            PartOf("emergency steps", study.EmergencySteps, AddEmergencyStep),
            PartOf("held reserve", study.Areas.Where(area => area.ReserveMw?.Max > 0), (hash, area) =>
                hash.Add(area.Name).Add(area.ReserveMw)
            ),
            PartOf("energy limits", study.Units.Where(unit => unit.IsEnergyLimited), AddEnergyLimit),
            PartOf("flow limits", study.FlowLimits, AddFlowLimit),
            .. ResourceList.Fleet.Select(list => Resources(study, list)),
        ]);
    }

    /// <summary>
    /// Hashes the settings by their <see cref="HashPlace"/> rows. A row added after the released ones is hashed only if
    /// a setting in it is not at its usual value, so that older snapshots still match.
    /// </summary>
    public static ulong Hash(Settings settings, IEnumerable<Setting> declared)
    {
        double Number(Setting setting) =>
            Convert.ToDouble(setting.ValueIn(settings) ?? 0, CultureInfo.InvariantCulture);

        var hash = new ContentHash();
        var rows = declared.Where(setting => setting.Hash is not null).GroupBy(setting => setting.Hash!.Row);
        foreach (var row in rows.OrderBy(row => row.Key))
        {
            double[] numbers = [.. row.OrderBy(setting => setting.Hash!.Column).Select(Number)];
            if (row.Key < HashPlace.ReleasedRows)
            {
                hash.Add(numbers.AsSpan());
            }
            else if (!row.All(setting => setting.IsUsualIn(settings)))
            {
                hash.Add(row.Key).Add(numbers.AsSpan());
            }
        }

        return hash.Value;
    }

    /// <summary>The names of the parts that differ.</summary>
    public string[] Differences(Fingerprint other)
    {
        var names = parts.Concat(other.Parts).Select(part => part.Part).Distinct();
        return [.. names.Where(name => HashOf(name) != other.HashOf(name))];
    }

    private static PartHash PartOf<T>(string name, IEnumerable<T> items, Action<ContentHash, T> add)
    {
        var hash = new ContentHash();
        foreach (var item in items)
        {
            add(hash, item);
        }

        return new PartHash(name, hash.Value);
    }

    private static PartHash Resources(Study study, ResourceList list) =>
        PartOf(list.SnapshotPart, list.Get(study), AddDevice);

    private static void AddWeather(ContentHash hash, Timeline timeline, WeatherYear year)
    {
        long startSeconds = timeline.StartOf(year).Ticks / TimeSpan.TicksPerSecond;
        hash.Add(timeline.Step.TotalSeconds, year.StepCount, year.Weight, startSeconds);
        foreach (var change in year.ClockChanges)
        {
            hash.Add(change.Step, change.Shift.TotalSeconds);
        }
    }

    private static void AddArea(ContentHash hash, Area area)
    {
        hash.Add(area.Name);
        hash.Add(area.EffectivePeakMw, area.ForecastUncertaintyPercent, area.FlowLimitMw);
        hash.Add(
            area.OutageWindow.First,
            area.OutageWindow.Last,
            area.ForbiddenPeriod.First,
            area.ForbiddenPeriod.Last
        );
    }

    private static void AddDevice(ContentHash hash, Device device)
    {
        hash.Add(device.Name).Add(device.Area).Add(device.ForcedOutageRate);
        hash.Add(device.Durations?.RepairsPerHour, device.Durations?.FailuresPerHour);
        device.AddTo(hash);
        if (device.OutageRateProfile is not null)
        {
            hash.Add(device.OutageRateProfile);
        }
    }

    private static void AddLevel(ContentHash hash, ForecastLevel level, Study study) =>
        hash.Add(level.Weight).Add([.. study.Areas.Select(area => level.MultiplierOf(area.Name))]);

    private static void AddEmergencyStep(ContentHash hash, EmergencyStep step)
    {
        const double NoLimit = -1;
        hash.Add(step.Name).Add(step.Area).Add(step.Mw).Add(step.ShareOfLoad, step.IsLocal ? 1 : 0);
        hash.Add(step.HoursADay ?? NoLimit, step.DaysAMonth ?? NoLimit, step.DaysAYear ?? NoLimit);
    }

    private static void AddEnergyLimit(ContentHash hash, Unit unit) =>
        hash.Add(unit.Name).Add(unit.EnergyBudgetMwh).Add(unit.LimitPeriod.ToString());

    private static void AddFlowLimit(ContentHash hash, FlowLimit term) =>
        hash.Add(term.Name).Add(term.From).Add(term.To).Add(term.Mw).Add(term.Factor);

    private static void AddTie(ContentHash hash, Tie tie)
    {
        hash.Add(tie.Label).Add(tie.From).Add(tie.To).Add(tie.Number);
        hash.Add(MemoryMarshal.Cast<TieState, double>(tie.States.AsSpan()));
        hash.Add(tie.Durations?.RepairsPerHour, tie.Durations?.FailuresPerHour, tie.ForwardLimitMw, tie.ReverseLimitMw);
    }

    private static void AddInterfaceLimit(ContentHash hash, InterfaceLimit limit) =>
        hash.Add(limit.From).Add(limit.To).Add(limit.ForwardMw, limit.ReverseMw);

    private static void AddDeratingRule(ContentHash hash, DeratingRule rule) =>
        hash.Add(string.Join('\n', rule.Units)).Add(rule.TieNumber, rule.ForwardFactor, rule.BackwardFactor);

    private static void AddContract(ContentHash hash, Contract contract) =>
        hash.Add(contract.From).Add(contract.To).Add(contract.FirstDay, contract.LastDay, contract.Mw);

    private ulong HashOf(string name) =>
        parts.FirstOrDefault(part => part.Part == name, new PartHash(name, EmptyHash)).Hash;
}
