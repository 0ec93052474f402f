using System.Text.Json;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Core.Simulation;
using Narp.Input.Time;
using PureHDF;
using PureHDF.Filters;

namespace Narp.Input.Pras;

/// <summary>
/// Writes a study's first weather year as a PRAS system. <see cref="PrasLosses"/> lists what the file cannot hold.
/// </summary>
internal sealed class PrasWriter
{
    private const string Version = "v0.8.0";
    private const string VersionWithInitialStates = "v0.8.1";

    private static readonly PrasUnits Megawatts = new(1, 1);
    private static readonly PrasUnits Kilowatts = new(1e-3, 1e-3);

    private readonly Func<ResourceKind, PrasMapping> mappingOf;
    private readonly Study study;
    private readonly Plan plan;
    private readonly OutageChain[] chains;

    public PrasWriter(Study source, Func<ResourceKind, PrasMapping> mappingOf)
    {
        this.mappingOf = mappingOf;

        // Nothing is simulated. These settings only let the planner accept any study and keep its steps unchanged.
        var settings = source.Settings with
        {
            Rules = Rules.Modern,
            Method = Method.Convolution,
            Solver = Solver.OrTools,
        };
        RequireWholeMinutes(source.Timeline.Step);
        study = SortedByRegion(OutageCurves.Applied(source) with { Settings = settings });
        plan = Planner.Make(study);
        chains = OutageChain.All(plan);
    }

    private int StepCount => plan.Calendar.Weathers[0].StepCount;

    /// <summary>Returns what the file cannot hold.</summary>
    public List<string> Write(string path)
    {
        var target = Build(study.Settings.PrasUnits ?? Megawatts);
        if (target.Tables.IsRounded && !PrasFormat.FollowsPrasConventions(study))
        {
            // PRAS holds whole numbers only, and in kW they keep three decimals of a MW.
            target = Build(Kilowatts);
        }

        var options = new H5WriteOptions(
            DefaultStringLength: PrasFormat.NameBytes,
            Filters: [new H5Filter(DeflateFilter.Id)],
            PropertyNameMapper: property => JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)
        );
        target.File.Write(path, options);

        List<string> lost = [.. PrasLosses.Of(study, mappingOf)];
        if (target.HoldsInitialStates)
        {
            lost.Add(
                "the starting energy (INITIAL SOC, INITIAL BORROWED) in a form that a released PRAS reads: "
                    + "there it is lost, and stores start empty and demand response without debt. narp reads it back"
            );
        }

        if (target.Tables.IsRounded)
        {
            lost.Add(
                $"fractions of a {UnitName(PrasFormat.PowerUnits, target.Tables.Units.PowerMw)}: they are rounded"
            );
        }

        return lost;
    }

    private static void RequireWholeMinutes(TimeSpan step)
    {
        if (step.Ticks % TimeSpan.TicksPerMinute != 0)
        {
            throw new StudyException(
                Invariant($"A step is {step.TotalSeconds} seconds, and PRAS has no unit of time below the minute. ")
                    + "Give the study steps of whole minutes."
            );
        }
    }

    // PRAS keeps devices in region order. Sorting here avoids relying on PRAS to reorder every dataset on loading.
    private static Study SortedByRegion(Study study)
    {
        var regions = study.AreaIndexes();
        foreach (var list in ResourceList.All)
        {
            study = list.Set(study, list.Get(study).OrderBy(device => regions[device.Area]));
        }

        return study;
    }

    private static string UnitName(Dictionary<string, double> known, double value)
    {
        foreach (var (name, size) in known)
        {
            if (size == value)
            {
                return name;
            }
        }

        throw new StudyException(Invariant($"PRAS has no unit of {value} MW or MWh. Give 0.001, 1, 1000 or 1000000."));
    }

    private PrasTarget Build(PrasUnits units)
    {
        var mappings = Array.ConvertAll(Enum.GetValues<ResourceKind>(), kind => mappingOf(kind));
        var target = new PrasTarget(study, plan, chains, new PrasTables(StepCount, units))
        {
            HoldsInitialStates = mappings.Any(mapping => mapping.HasInitialState(study)),
        };

        WriteAttributes(target);
        WriteRegions(target);
        foreach (var mapping in mappings)
        {
            mapping.Write(target);
        }

        PrasNetwork.Write(target);
        return target;
    }

    private void WriteAttributes(PrasTarget target)
    {
        var timeline = study.Timeline;
        double stepSeconds = timeline.Step.TotalSeconds;
        var (timeUnit, unitSeconds) = PrasFormat.SecondsOfUnit.First(unit => stepSeconds % unit.Value == 0);

        var attributes = target.File.Attributes;
        attributes[PrasFormat.VersionAttribute] = target.HoldsInitialStates ? VersionWithInitialStates : Version;
        attributes[PrasFormat.StartAttribute] = Stamps.Write(timeline.StartOf(timeline.WeatherYears[0]));
        attributes[PrasFormat.StepCountAttribute] = (long)StepCount;
        attributes[PrasFormat.StepLengthAttribute] = (long)(stepSeconds / unitSeconds);
        attributes[PrasFormat.StepUnitAttribute] = timeUnit;
        attributes[PrasFormat.PowerUnitAttribute] = UnitName(PrasFormat.PowerUnits, target.Tables.Units.PowerMw);
        attributes[PrasFormat.EnergyUnitAttribute] = UnitName(PrasFormat.EnergyUnits, target.Tables.Units.EnergyMwh);
    }

    private void WriteRegions(PrasTarget target) =>
        target.File[PrasFormat.Regions] = new H5Group
        {
            [PrasFormat.Core] = study.Areas.Select(area => new PrasRegion(PrasFormat.CheckedName(area.Name))).ToArray(),
            [PrasFormat.Load] = target.Tables.Power(plan.AreaCount, (area, step) => plan.Loads.BaseMw(step, area)),
        };
}
