using Narp.Transmission.Grids;

namespace Narp.Transmission.Fortran;

/// <summary>
/// The Fortran's linear program, row for row and column for column: their order decides its choice among equal optima.
/// </summary>
/// <remarks>
/// The columns are a pair for each angle but the reference's, then the bounded ones: each bus's curtailment or export
/// and, with loss sharing, its generation. The rows are those bounds, the ties' forward and then reverse limits, the
/// buses' export and then import limits, and last the buses' balances.
/// </remarks>
internal sealed class FortranProgram(Grid grid, Limits limits)
{
    private readonly FortranSimplex simplex = new();
    private readonly int buses = grid.AreaCount;
    private readonly int angleColumns = 2 * (grid.AreaCount - 1);

    /// <summary>The number of cells that the simplex stores in the larger case, which is with loss sharing.</summary>
    public static double TableauCells(int areas, int ties)
    {
        // An area has two bounds, two limits and a balance; and two angle columns, curtailment and generation.
        double rows = (5.0 * areas) + (2.0 * ties);
        double columns = 4.0 * areas;
        return rows * (columns + rows);
    }

    /// <summary>Returns false if the answer does not balance, as the Fortran's simplex sometimes leaves it.</summary>
    public bool Solve(Delivery delivery)
    {
        int bounded = BoundedColumns(delivery);
        int inequalities = bounded + (2 * grid.TieCount) + (2 * buses);
        simplex.Reset(angleColumns + bounded, inequalities, buses);
        simplex.Costs.Clear();
        AddTieRows(bounded);
        for (int bus = 0; bus < buses; bus++)
        {
            int area = delivery.AreaOfBus(bus);
            int exportRow = bounded + (2 * grid.TieCount) + bus;
            AddAreaLimit(exportRow, area, 1, limits.ExportMw[area]);
            AddAreaLimit(exportRow + buses, area, -1, limits.ImportMw[area]);
            AddBalance(delivery, bus, inequalities + bus);
        }

        bool isBalanced = simplex.Solve();
        ReadAnswer(delivery, simplex.Values[(angleColumns + bounded)..]);
        return isBalanced;
    }

    private static float LimitLessSlack(double limit, double slack) => (float)(limit - (float)slack);

    private static float CapacityMw(Delivery delivery, int area) => delivery.LoadMw[area] + delivery.RequestedMw[area];

    private int BoundedColumns(Delivery delivery) => delivery.SharesLoss ? 2 * buses : buses;

    private void AddTieRows(int firstRow)
    {
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            int forward = firstRow + tie;
            int reverse = forward + grid.TieCount;
            AddFlow(forward, tie, 1);
            AddFlow(reverse, tie, -1);
            simplex.RightSides[forward] = limits.ForwardMw[tie];
            simplex.RightSides[reverse] = limits.ReverseMw[tie];
        }
    }

    // The Fortran negates a row with a negative right side but not its slack, which reverses the inequality.
    private void AddAreaLimit(int row, int area, double sign, double limitMw)
    {
        AddInjection(row, area, limitMw < 0 ? -sign : sign);
        simplex.RightSides[row] = Math.Min(Math.Abs(limitMw), float.MaxValue);
    }

    private void AddBalance(Delivery delivery, int bus, int row)
    {
        int area = delivery.AreaOfBus(bus);
        double requestedMw = delivery.RequestedMw[area];
        double rightSide = delivery.SharesLoss ? -delivery.LoadMw[area] : Math.Min(requestedMw, 0);
        double sign = rightSide < 0 ? -1 : 1;
        AddInjection(row, area, sign);
        simplex.RightSides[row] = sign * rightSide;
        simplex.Add(row, angleColumns + bus, -sign);

        bool isCurtailment = delivery.SharesLoss || requestedMw <= 0;
        simplex.Costs[angleColumns + bus] = isCurtailment ? 1 : 0;
        AddBound(bus, delivery.SharesLoss ? delivery.LoadMw[area] : Math.Abs(requestedMw));
        if (delivery.SharesLoss)
        {
            simplex.Add(row, angleColumns + buses + bus, -sign);
            AddBound(buses + bus, CapacityMw(delivery, area));
        }
    }

    private void AddBound(int variable, double limit)
    {
        simplex.Add(variable, angleColumns + variable, 1);
        simplex.RightSides[variable] = limit;
    }

    private void AddInjection(int row, int area, double sign)
    {
        foreach (int tie in grid.TiesAt[area])
        {
            AddFlow(row, tie, grid.From[tie] == area ? sign : -sign);
        }
    }

    private void AddFlow(int row, int tie, double sign)
    {
        double admittance = -grid.Ties[tie].Susceptances[limits.TieStates[tie]];
        AddAngle(row, grid.From[tie], sign * admittance);
        AddAngle(row, grid.To[tie], -sign * admittance);
    }

    // Columns cannot be negative, so an angle is the difference of two. Area 0 is the reference.
    private void AddAngle(int row, int area, double coefficient)
    {
        if (area > 0)
        {
            simplex.Add(row, 2 * (area - 1), coefficient);
            simplex.Add(row, (2 * (area - 1)) + 1, -coefficient);
        }
    }

    private void ReadAnswer(Delivery delivery, ReadOnlySpan<double> slacks)
    {
        for (int bus = 0; bus < buses; bus++)
        {
            ReadBus(delivery, bus, slacks);
        }

        int firstTieRow = BoundedColumns(delivery);
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            delivery.FlowMw[tie] = LimitLessSlack(limits.ForwardMw[tie], slacks[firstTieRow + tie]);
        }
    }

    private void ReadBus(Delivery delivery, int bus, ReadOnlySpan<double> slacks)
    {
        int area = delivery.AreaOfBus(bus);
        float requestedMw = delivery.RequestedMw[area];
        float loadMw = delivery.LoadMw[area];
        if (delivery.SharesLoss)
        {
            float generationMw = LimitLessSlack(CapacityMw(delivery, area), slacks[buses + bus]);
            delivery.CurtailmentMw[area] = LimitLessSlack(loadMw, slacks[bus]);
            delivery.InjectionMw[area] = (float)((double)generationMw + delivery.CurtailmentMw[area] - loadMw);
        }
        else if (requestedMw <= 0)
        {
            delivery.CurtailmentMw[area] = LimitLessSlack(-requestedMw, slacks[bus]);
            delivery.InjectionMw[area] = delivery.CurtailmentMw[area] + requestedMw;
        }
        else
        {
            delivery.CurtailmentMw[area] = 0;
            delivery.InjectionMw[area] = (float)simplex.Values[angleColumns + bus];
        }
    }
}
