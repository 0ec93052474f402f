using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Arrays;

namespace Narp.Core.OutageTables;

/// <summary>A unit in one step: its planned capacity, and the chance and size of its two kinds of outage.</summary>
internal readonly record struct UnitRisk(double Mw, double DeratedMw, double DeratedChance, double OutChance)
{
    public double UpChance => Math.Max(0, 1 - DeratedChance - OutChance);

    public static UnitRisk Of(Plan plan, OutageChain[] chains, int unit, Moment moment)
    {
        double mw = plan.Capacities.UnitMw(unit, moment);
        return new(
            mw,
            mw * plan.Study.Units[unit].DeratingPercent / 100,
            chains[unit].Probability(Unit.DeratedState)[moment.Step],
            chains[unit].Probability(Unit.OutState)[moment.Step]
        );
    }
}

/// <summary>The capacity outage table: the probability of each multiple of a step being on forced outage.</summary>
internal sealed class OutageTable(double stepMw)
{
    // Smaller probabilities change no digit of a result, and dropping them keeps the tables of large systems short.
    private const double Negligible = 1e-40;

    private double[] probabilities = [1];
    private double[] scratch = [];
    private double[] atLeast = [];
    private double[] stepsBeyond = [];
    private int length = 1;

    public ReadOnlySpan<double> Probabilities => probabilities.AsSpan(0, length);

    public void Clear()
    {
        probabilities[0] = 1;
        length = 1;
    }

    public void CopyFrom(OutageTable other)
    {
        ScratchArray.EnsureLength(ref probabilities, length = other.length);
        other.Probabilities.CopyTo(probabilities);
    }

    public void Add(UnitRisk unit)
    {
        if (unit.Mw == 0 || unit.DeratedChance + unit.OutChance == 0)
        {
            return;
        }

        int grown = length + GridStep.Split(unit.Mw, stepMw).Below + 1;
        ScratchArray.EnsureLength(ref scratch, grown);
        Array.Clear(scratch, 0, grown);
        Shift(0, unit.UpChance);
        Shift(unit.DeratedMw, unit.DeratedChance);
        Shift(unit.Mw, unit.OutChance);
        (probabilities, scratch, length) = (scratch, probabilities, grown);
        while (length > 1 && probabilities[length - 1] < Negligible)
        {
            length--;
        }
    }

    /// <summary>Prepares <see cref="Risk"/>. The sums run from the smallest terms up, which keeps the tail exact.</summary>
    public void Accumulate()
    {
        ScratchArray.EnsureLength(ref atLeast, length + 1);
        ScratchArray.EnsureLength(ref stepsBeyond, length + 1);
        atLeast[length] = stepsBeyond[length] = 0;
        for (int index = length - 1; index >= 0; index--)
        {
            (atLeast[index], stepsBeyond[index]) = (
                atLeast[index + 1] + probabilities[index],
                stepsBeyond[index + 1] + atLeast[index + 1]
            );
        }
    }

    public double ProbabilityOfAtLeast(int steps) => atLeast[steps];

    /// <summary>The chance that these outages and independent further ones exceed a margin, and the expected excess.</summary>
    public (double Chance, double Mw) Risk(double marginMw, ReadOnlySpan<double> further)
    {
        double firstLoss = Math.Floor((marginMw + Loss.SmallestMw) / stepMw) + 1;
        double chance = 0;
        double mw = 0;
        long first = (long)firstLoss;
        for (int steps = (int)Math.Clamp(first - length + 1, 0, further.Length); steps < further.Length; steps++)
        {
            int index = (int)Math.Max(0, first - steps);
            chance += further[steps] * atLeast[index];
            mw +=
                further[steps]
                * ((stepMw * stepsBeyond[index]) + (atLeast[index] * (((index + steps) * stepMw) - marginMw)));
        }

        return (chance, mw);
    }

    // A size between two steps is shared between them, which keeps its mean.
    private void Shift(double mw, double chance)
    {
        var (below, aboveShare) = GridStep.Split(mw, stepMw);
        if (chance > 0)
        {
            RowOperations.AddMultiple(scratch.AsSpan(below, length), Probabilities, chance * (1 - aboveShare));
        }

        if (chance * aboveShare > 0)
        {
            RowOperations.AddMultiple(scratch.AsSpan(below + 1, length), Probabilities, chance * aboveShare);
        }
    }
}
