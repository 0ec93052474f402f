using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.FortranRules;

/// <summary>
/// The capacity located in each area and owned by it, summed as the Fortran does: in single precision, in input order.
/// </summary>
internal sealed class FortranCapacity(Plan plan, DrawSampler sampler)
{
    private readonly float[]?[] shares =
    [
        .. plan.Study.Units.Select(unit =>
            unit.OwnershipPercent.IsEmpty
                ? null
                : unit.OwnershipPercent.Select(percent => (float)((float)percent / 100.0)).ToArray()
        ),
    ];

    // Sums of whole numbers are exact in any order, and the sampler has those already.
    private readonly bool orderMatters = plan.Study.Units.Any(unit =>
        unit.DeratedOutageRate > 0 || !unit.OwnershipPercent.IsEmpty
    );
    private readonly float[] plannedMw = new float[plan.Devices.UnitCount];
    private readonly float[] unitMw = new float[plan.Devices.UnitCount];
    private (int Season, int Week) plannedFor = (-1, -1);

    public float[] LocatedMw { get; } = new float[plan.AreaCount];

    public float[] OwnedMw { get; } = new float[plan.AreaCount];

    public void Update()
    {
        for (int area = 0; area < LocatedMw.Length; area++)
        {
            OwnedMw[area] = LocatedMw[area] = orderMatters ? 0 : (float)sampler.CapacityMw[area];
        }

        if (orderMatters)
        {
            FindUnitCapacities();
            SumInOrder();
        }
    }

    private void FindUnitCapacities()
    {
        if (plannedFor != (sampler.Now.Season, sampler.Now.Week))
        {
            plannedFor = (sampler.Now.Season, sampler.Now.Week);
            for (int unit = 0; unit < plannedMw.Length; unit++)
            {
                plannedMw[unit] = (float)plan.Capacities.UnitMw(unit, sampler.Now);
            }
        }

        plannedMw.CopyTo(unitMw, 0);
        foreach (int unit in sampler.UnitsNotUp)
        {
            unitMw[unit] = (float)sampler.UnitMw(unit);
        }
    }

    private void SumInOrder()
    {
        for (int unit = 0; unit < unitMw.Length; unit++)
        {
            LocatedMw[plan.Devices.AreaOfUnit[unit]] += unitMw[unit];
            if (shares[unit] is not { } owners)
            {
                OwnedMw[plan.Devices.AreaOfUnit[unit]] += unitMw[unit];
                continue;
            }

            for (int area = 0; area < owners.Length; area++)
            {
                OwnedMw[area] = (float)(OwnedMw[area] + ((double)unitMw[unit] * owners[area]));
            }
        }
    }
}
