namespace Narp.Transmission.Fortran;

/// <summary>The Fortran's tableau, row for row and column for column: their order decides its choice among equal optima.</summary>
internal sealed class FortranProgram(Grid grid, Limits limits) : IDeliveryProgram
{
    private readonly FortranSimplex simplex = new();
    private readonly int buses = grid.AreaCount;
    private readonly int angleColumns = 2 * (grid.AreaCount - 1);

    /// <summary>The size of the dense tableau with loss sharing, which is the larger.</summary>
    public static double TableauCells(int areas, int ties) => ((5.0 * areas) + (2.0 * ties)) * ((9.0 * areas) + (2.0 * ties));

    public bool Solve(Delivery delivery)
    {
        int bounded = delivery.SharesLoss ? 2 * buses : buses;
        int inequalities = bounded + (2 * grid.TieCount) + (2 * buses);
        simplex.Reset(angleColumns + bounded, inequalities, buses);
        AddNetworkRows(delivery, bounded);
        for (int bus = 0; bus < buses; bus++)
        {
            AddBus(delivery, bus, simplex.Row(inequalities + bus));
        }

        bool balanced = simplex.Solve();
        ReadAnswer(delivery, simplex.Values[(angleColumns + bounded)..]);
        return balanced;
    }

    public void Dispose()
    {
    }

    private static float LimitLessSlack(double limit, double slack) => (float)(limit - (float)slack);

    private static float CapacityMw(Delivery delivery, int area) => delivery.LoadMw[area] + delivery.WishMw[area];

    private void AddNetworkRows(Delivery delivery, int firstRow)
    {
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            Span<double> forward = simplex.Row(firstRow + tie), reverse = simplex.Row(firstRow + grid.TieCount + tie);
            AddFlow(forward, tie, 1);
            AddFlow(reverse, tie, -1);
            forward[^1] = limits.ForwardMw[tie];
            reverse[^1] = limits.ReverseMw[tie];
        }

        for (int bus = 0, row = firstRow + (2 * grid.TieCount); bus < buses; bus++, row++)
        {
            int area = delivery.AreaOfBus(bus);
            AddInjection(simplex.Row(row), area, 1);
            AddInjection(simplex.Row(row + buses), area, -1);
            simplex.Row(row)[^1] = Math.Min(limits.ExportMw[area], float.MaxValue);
            simplex.Row(row + buses)[^1] = Math.Min(limits.ImportMw[area], float.MaxValue);
        }
    }

    private void AddBus(Delivery delivery, int bus, Span<double> balance)
    {
        int area = delivery.AreaOfBus(bus);
        double wish = delivery.WishMw[area];
        double rightSide = delivery.SharesLoss ? -delivery.LoadMw[area] : Math.Min(wish, 0);
        double sign = rightSide < 0 ? -1 : 1;
        AddInjection(balance, area, sign);
        balance[^1] = sign * rightSide;
        balance[angleColumns + bus] = -sign;
        simplex.Costs[angleColumns + bus] = delivery.SharesLoss || wish <= 0 ? 1 : 0;
        AddBound(bus, delivery.SharesLoss ? delivery.LoadMw[area] : Math.Abs(wish));
        if (delivery.SharesLoss)
        {
            balance[angleColumns + buses + bus] = -sign;
            AddBound(buses + bus, CapacityMw(delivery, area));
        }
    }

    private void AddBound(int variable, double limit)
    {
        simplex.Row(variable)[angleColumns + variable] = 1;
        simplex.Row(variable)[^1] = limit;
    }

    private void AddInjection(Span<double> row, int area, double sign)
    {
        foreach (int tie in grid.TiesAt[area])
        {
            AddFlow(row, tie, grid.From[tie] == area ? sign : -sign);
        }
    }

    private void AddFlow(Span<double> row, int tie, double sign)
    {
        double admittance = -grid.Ties[tie].Susceptances[limits.TieStates[tie]];
        AddAngle(row, grid.From[tie], sign * admittance);
        AddAngle(row, grid.To[tie], -sign * admittance);
    }

    private static void AddAngle(Span<double> row, int area, double coefficient)
    {
        if (area > 0)
        {
            row[2 * (area - 1)] += coefficient;
            row[(2 * (area - 1)) + 1] -= coefficient;
        }
    }

    private void ReadAnswer(Delivery delivery, ReadOnlySpan<double> slacks)
    {
        for (int bus = 0; bus < buses; bus++)
        {
            int area = delivery.AreaOfBus(bus);
            float wish = delivery.WishMw[area], load = delivery.LoadMw[area];
            if (delivery.SharesLoss)
            {
                float generation = LimitLessSlack(CapacityMw(delivery, area), slacks[buses + bus]);
                delivery.CurtailmentMw[area] = LimitLessSlack(load, slacks[bus]);
                delivery.InjectionMw[area] = (float)((double)generation + delivery.CurtailmentMw[area] - load);
            }
            else
            {
                float change = (float)simplex.Values[angleColumns + bus];
                delivery.CurtailmentMw[area] = wish <= 0 ? change : 0;
                delivery.InjectionMw[area] = change + Math.Min(wish, 0);
            }
        }

        for (int tie = 0, first = delivery.SharesLoss ? 2 * buses : buses; tie < grid.TieCount; tie++)
        {
            delivery.FlowMw[tie] = LimitLessSlack(limits.ForwardMw[tie], slacks[first + tie]);
        }
    }
}
