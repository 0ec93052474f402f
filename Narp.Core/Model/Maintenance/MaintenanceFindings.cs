using Narp.Core.Model.Planning;

namespace Narp.Core.Model.Maintenance;

/// <summary>The warnings and errors about one area's planned outages that break the scheduling rules.</summary>
internal sealed class MaintenanceFindings
{
    private readonly HashSet<string> crowdedPlants = [];
    private readonly List<(OutageJob Job, Outage Outage)> abovePeak = [];

    public List<Problem> Warnings { get; } = [];

    /// <summary>Errors, any one of which makes the study invalid.</summary>
    public List<Problem> Refusals { get; } = [];

    /// <summary>Notes an outage that reaches the peak. <see cref="WarnOfHighLevels"/> warns once for all.</summary>
    public void NoteAbovePeak(OutageJob job, Outage outage) => abovePeak.Add((job, outage));

    public void WarnOfHighLevels()
    {
        if (abovePeak.Count == 0)
        {
            return;
        }

        var (job, outage) = abovePeak[0];
        string message =
            "its maintenance fits nowhere below the area's peak, "
            + Invariant($"so it starts in week {outage.StartWeek} all the same.");
        if (abovePeak.Count > 1)
        {
            message += Invariant($" Further outages of its area that do not fit below it: {abovePeak.Count - 1}.");
        }

        Warnings.Add(About(job, outage.Weeks, message));
    }

    /// <summary>Warns, once for each plant, that its units' outages overlap.</summary>
    public void WarnOfCrowding(Plant plant, OutageJob job, int weeks)
    {
        if (!crowdedPlants.Add(plant.Name))
        {
            return;
        }

        const string Crowded = "and their maintenance does not fit one after another, so some are out together.";
        string message = $"the units of plant '{plant.Name}' take turns, {Crowded}";
        if (job.Unit.Plant is null)
        {
            message =
                $"the units whose names start with '{plant.Name}' count as one plant, {Crowded} If they are separate "
                + "plants, give each a PLANT, or names that differ in the first four characters.";
        }

        Warnings.Add(About(job, weeks, message));
    }

    public void WarnOfWrongSide(OutageJob job, Outage outage)
    {
        string message =
            Invariant($"its {outage.Weeks} weeks do not fit on their side of the forbidden period, ")
            + Invariant($"so they start in week {outage.StartWeek}.");
        Warnings.Add(About(job, outage.Weeks, message));
    }

    public void Refuse(OutageJob job, int weeks)
    {
        string message =
            Invariant($"its {weeks} weeks of maintenance fit nowhere. ")
            + "Widen the area's outage window, shorten the outage or fix its start.";
        Refusals.Add(About(job, weeks, message));
    }

    private static Problem About(OutageJob job, int weeks, string message)
    {
        bool isFirst = weeks == job.Asked.FirstWeeks;
        string field = isFirst ? nameof(PlannedOutages.FirstWeeks) : nameof(PlannedOutages.SecondWeeks);
        var subject = new Subject(nameof(Study.Units), job.Index, field);
        return new Problem($"unit '{job.Unit.Name}': {message}") { Subject = subject };
    }
}
