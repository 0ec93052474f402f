using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Fortran;

/// <summary>
/// The capacity located in each area and owned by it, summed as the Fortran does: in single precision, in input order.
/// </summary>
internal sealed class FortranCapacity(Plan plan)
{
    /// <summary>By unit and area; null for a unit that is not jointly owned.</summary>
    private readonly float[]?[] shares = [.. plan.Study.Units.Select(SharesOf)];
    private readonly bool orderMatters = plan.Study.Units.Any(unit =>
        unit.DeratedOutageRate > 0 || unit.IsJointlyOwned
    );
    private readonly float[] plannedMw = new float[plan.Devices.UnitCount];
    private readonly float[] unitMw = new float[plan.Devices.UnitCount];
    private int plannedSeason = -1;
    private int plannedWeek = -1;

    /// <summary>The sampler of the window being simulated.</summary>
    public DrawSampler Outages { get; set; } = null!;

    public int UnitCount => unitMw.Length;

    public float[] LocatedMw { get; } = new float[plan.AreaCount];

    public float[] OwnedMw { get; } = new float[plan.AreaCount];

    public void Update()
    {
        if (orderMatters)
        {
            FindUnitCapacities();
            SumInOrder();
        }
        else
        {
            TakeSamplersSums();
        }
    }

    private static float[]? SharesOf(Unit unit)
    {
        if (!unit.IsJointlyOwned)
        {
            return null;
        }

        return [.. unit.OwnershipPercent.Select(percent => (float)((float)percent / 100.0))];
    }

    /// <remarks>
    /// Safe if no unit can be derated or is jointly owned. The Fortran's rules round capacities to whole MW, which
    /// single precision sums exactly in any order, up to 2^24 MW in an area. Owned and located capacity are then equal.
    /// </remarks>
    private void TakeSamplersSums()
    {
        for (int area = 0; area < LocatedMw.Length; area++)
        {
            float mw = (float)Outages.CapacityMw[area];
            LocatedMw[area] = mw;
            OwnedMw[area] = mw;
        }
    }

    private void FindUnitCapacities()
    {
        // The Fortran's rules have no profiles, so an available unit's capacity depends only on the season and week.
        var now = Outages.Now;
        if (now.Season != plannedSeason || now.Week != plannedWeek)
        {
            plannedSeason = now.Season;
            plannedWeek = now.Week;
            for (int unit = 0; unit < plannedMw.Length; unit++)
            {
                plannedMw[unit] = (float)plan.Capacities.UnitMw(unit, now);
            }
        }

        plannedMw.CopyTo(unitMw, 0);
        foreach (int unit in Outages.UnitsNotUp)
        {
            unitMw[unit] = (float)Outages.UnitMw(unit);
        }
    }

    private void SumInOrder()
    {
        Array.Clear(LocatedMw);
        Array.Clear(OwnedMw);
        for (int unit = 0; unit < unitMw.Length; unit++)
        {
            int home = plan.Devices.AreaOfUnit[unit];
            LocatedMw[home] += unitMw[unit];
            if (shares[unit] is not { } owners)
            {
                OwnedMw[home] += unitMw[unit];
                continue;
            }

            for (int area = 0; area < owners.Length; area++)
            {
                OwnedMw[area] = (float)(OwnedMw[area] + ((double)unitMw[unit] * owners[area]));
            }
        }
    }
}
