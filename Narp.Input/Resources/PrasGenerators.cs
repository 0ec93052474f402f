using Narp.Core.Model;
using Narp.Input.Pras;

namespace Narp.Input.Resources;

/// <summary>Generating units in a .pras file.</summary>
internal static class PrasGenerators
{
    public static Device[] Read(PrasSource source)
    {
        var group = PrasGroup.OfDevices(source, PrasFormat.Generators, SizeLimits.Units);
        var capacitiesMw = group.Power("capacity");
        return group.Devices(index => WithCapacity(capacitiesMw[index]));
    }

    // A capacity that varies becomes the profile of a unit of 1 MW.
    private static Unit WithCapacity(Series mw) =>
        mw.Varies ? new Unit("", "", 1) { Profile = mw } : new Unit("", "", mw.Max);

    public static void Write(PrasTarget target)
    {
        Unit[] units = [.. target.Study.Units];
        if (units.Length == 0)
        {
            WritePlaceholder(target);
            return;
        }

        var plan = target.Plan;
        var outages = units.Select((unit, index) => OutagesInPras(unit, index, target));
        var group = target.AddDevices(PrasFormat.Generators, units, outages);
        group["capacity"] = target.Tables.Power(units.Length, (unit, step) =>
            plan.Capacities.UnitMw(unit, plan.Calendar.MomentAt(step))
        );
    }

    // PRAS requires generators, so a study without any gets one of 0 MW.
    private static void WritePlaceholder(PrasTarget target)
    {
        Unit[] none = [new Unit("none", target.Study.Areas[0].Name, 0)];
        var group = target.AddDevices(PrasFormat.Generators, none);
        group["capacity"] = target.Tables.Power(none, _ => 0);
    }

    private static PrasOutages OutagesInPras(Unit unit, int index, PrasTarget target)
    {
        if (unit.DeratedOutageRate == 0)
        {
            return PrasOutages.Of(unit, target.Plan.Calendar);
        }

        if (unit.OutageRateProfile is not null)
        {
            var lostShare = PrasOutages.LostShare(target.ChainOfUnit(index), unit.StateShares);
            return PrasOutages.Following(lostShare, unit.Durations, target.Plan.Calendar);
        }

        return PrasOutages.Equivalent(target.ChainOfUnit(index), unit.StateShares, unit.Durations, target.StepHours);
    }
}
