namespace Narp.Transmission.Fortran;

/// <summary>The Fortran's linear program, row for row and column for column: their order decides its choice among equal optima.</summary>
internal sealed class FortranProgram(Grid grid, Limits limits)
{
    private readonly FortranSimplex simplex = new();
    private readonly int buses = grid.AreaCount;
    private readonly int angleColumns = 2 * (grid.AreaCount - 1);

    /// <summary>How many numbers the simplex keeps with loss sharing, which needs more.</summary>
    public static double TableauCells(int areas, int ties) =>
        ((5.0 * areas) + (2.0 * ties)) * ((9.0 * areas) + (2.0 * ties));

    /// <summary>Returns false if the answer does not balance, as the Fortran's simplex sometimes leaves it.</summary>
    public bool Solve(Delivery delivery)
    {
        int bounded = delivery.SharesLoss ? 2 * buses : buses;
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

    private static float CapacityMw(Delivery delivery, int area) => delivery.LoadMw[area] + delivery.WishMw[area];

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

    // The Fortran negates a row with a negative right side but not its slack, which turns the limit round.
    private void AddAreaLimit(int row, int area, double sign, double limitMw)
    {
        AddInjection(row, area, limitMw < 0 ? -sign : sign);
        simplex.RightSides[row] = Math.Min(Math.Abs(limitMw), float.MaxValue);
    }

    private void AddBalance(Delivery delivery, int bus, int row)
    {
        int area = delivery.AreaOfBus(bus);
        double wish = delivery.WishMw[area];
        double rightSide = delivery.SharesLoss ? -delivery.LoadMw[area] : Math.Min(wish, 0);
        double sign = rightSide < 0 ? -1 : 1;
        AddInjection(row, area, sign);
        simplex.RightSides[row] = sign * rightSide;
        simplex.Add(row, angleColumns + bus, -sign);
        simplex.Costs[angleColumns + bus] = delivery.SharesLoss || wish <= 0 ? 1 : 0;
        AddBound(bus, delivery.SharesLoss ? delivery.LoadMw[area] : Math.Abs(wish));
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

        int firstTieRow = delivery.SharesLoss ? 2 * buses : buses;
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            delivery.FlowMw[tie] = LimitLessSlack(limits.ForwardMw[tie], slacks[firstTieRow + tie]);
        }
    }

    private void ReadBus(Delivery delivery, int bus, ReadOnlySpan<double> slacks)
    {
        int area = delivery.AreaOfBus(bus);
        float wish = delivery.WishMw[area];
        float load = delivery.LoadMw[area];
        if (delivery.SharesLoss)
        {
            float generation = LimitLessSlack(CapacityMw(delivery, area), slacks[buses + bus]);
            delivery.CurtailmentMw[area] = LimitLessSlack(load, slacks[bus]);
            delivery.InjectionMw[area] = (float)((double)generation + delivery.CurtailmentMw[area] - load);
        }
        else if (wish <= 0)
        {
            delivery.CurtailmentMw[area] = LimitLessSlack(-wish, slacks[bus]);
            delivery.InjectionMw[area] = delivery.CurtailmentMw[area] + wish;
        }
        else
        {
            delivery.CurtailmentMw[area] = 0;
            delivery.InjectionMw[area] = (float)simplex.Values[angleColumns + bus];
        }
    }
}
