using Narp.Transmission.Arrays;
using Narp.Transmission.Grids;

namespace Narp.Transmission.Flow;

/// <summary>The DC load flow for one step's tie states. Each island's injections must add up to zero.</summary>
internal sealed class DcLoadFlow(Grid grid)
{
    /// <summary>The relative error of a computed angle: about ten floating-point roundings.</summary>
    private const double AngleRoundOff = 2e-15;

    private readonly FactorUpdate update = new(grid);
    private readonly DisjointSets sets = new(grid.AreaCount);
    private readonly double[] susceptances = new double[grid.TieCount];

    /// <summary>The susceptances in the matrix, where some open ties stay as bridges between islands.</summary>
    private readonly double[] bridged = new double[grid.TieCount];

    private readonly double[] angles = new double[grid.AreaCount];
    private readonly int[] islands = new int[grid.AreaCount];
    private readonly byte[] lastStates = new byte[grid.TieCount];
    private double[] inverse = [];
    private bool wereAllClosed;

    /// <summary>For each area, the lowest-numbered area of its island.</summary>
    public ReadOnlySpan<int> Islands => islands;

    public bool IsOneIsland { get; private set; }

    /// <summary>A bound on the error of a flow for each MW moved.</summary>
    public double RoundOff { get; private set; }

    public void SetTieStates(ReadOnlySpan<byte> states)
    {
        if (inverse.Length > 0 && states.SequenceEqual(lastStates))
        {
            return;
        }

        states.CopyTo(lastStates);
        bool allClosed = true;
        for (int tie = 0; tie < susceptances.Length; tie++)
        {
            double susceptance = grid.Ties[tie].Susceptances[states[tie]];
            susceptances[tie] = susceptance;
            bridged[tie] = susceptance;
            allClosed &= susceptance > 0;
        }

        // With every tie closed both now and last time, the islands are the same and there is nothing to bridge.
        if (!allClosed || !wereAllClosed)
        {
            FindIslands();
            BridgeIslands();
            wereAllClosed = allClosed;
        }

        update.Clear();
        inverse = FindInverse(states);
        RoundOff = FindRoundOff();
    }

    public void GetFlows(ReadOnlySpan<double> injectionMw, Span<double> flowMw)
    {
        RowOperations.Combine(angles, inverse, injectionMw[..angles.Length]);
        update.Apply(angles);
        ReadOnlySpan<double> angleOfArea = angles;
        ReadOnlySpan<double> susceptanceOfTie = susceptances;
        var from = grid.From.AsSpan(0, susceptanceOfTie.Length);
        var to = grid.To.AsSpan(0, susceptanceOfTie.Length);
        flowMw = flowMw[..susceptanceOfTie.Length];
        for (int tie = 0; tie < susceptanceOfTie.Length; tie++)
        {
            flowMw[tie] = susceptanceOfTie[tie] * (angleOfArea[from[tie]] - angleOfArea[to[tie]]);
        }
    }

    /// <summary>Each area's angle for 1 MW injected in this one. The span is reused by the next call.</summary>
    public ReadOnlySpan<double> AnglesPerMw(int area)
    {
        InverseRow(area).CopyTo(angles);
        update.Apply(angles);
        return angles;
    }

    /// <summary>Adds the tie's shift factors (MW carried per MW injected in each area), times the sign.</summary>
    public void AddShiftFactors(int tie, double sign, Span<double> factors)
    {
        InverseRow(grid.From[tie]).CopyTo(angles);
        RowOperations.AddMultiple(angles, InverseRow(grid.To[tie]), -1);
        update.Apply(angles);
        RowOperations.AddMultiple(factors, angles, sign * susceptances[tie]);
    }

    private ReadOnlySpan<double> InverseRow(int area) => inverse.AsSpan(area * angles.Length, angles.Length);

    // The flow on a tie of high susceptance is a small difference of large angles, so it loses the most digits.
    private double FindRoundOff()
    {
        double largestAngle = 0;
        for (int area = 0; area < angles.Length; area++)
        {
            largestAngle = double.MaxNative(largestAngle, inverse[(area * angles.Length) + area]);
        }

        return AngleRoundOff * ((grid.LargestSusceptance * (largestAngle + update.AddedAngle)) + update.Amplification);
    }

    private double[] FindInverse(ReadOnlySpan<byte> states)
    {
        var factors = grid.Factors;
        double[]? kept = factors.Find(states, bridged);
        if (kept is not null)
        {
            return kept;
        }

        return update.TryPrepare(bridged) ? factors.Usual : factors.Invert(bridged);
    }

    private void FindIslands()
    {
        sets.Reset();
        for (int tie = 0; tie < susceptances.Length; tie++)
        {
            if (susceptances[tie] > 0)
            {
                sets.Join(grid.From[tie], grid.To[tie]);
            }
        }

        for (int area = 0; area < islands.Length; area++)
        {
            islands[area] = sets.Find(area);
        }

        IsOneIsland = !islands.AsSpan().ContainsAnyExcept(0);
    }

    // An open tie that would rejoin two islands stays in the matrix as a bridge. It carries nothing, since each island
    // balances alone, and it keeps the matrix nonsingular.
    private void BridgeIslands()
    {
        double[] usual = grid.Factors.UsualSusceptances;
        for (int tie = 0; tie < susceptances.Length; tie++)
        {
            bool isOpen = susceptances[tie] == 0 && usual[tie] > 0;
            if (isOpen && sets.Join(grid.From[tie], grid.To[tie]))
            {
                bridged[tie] = usual[tie];
            }
        }
    }
}
