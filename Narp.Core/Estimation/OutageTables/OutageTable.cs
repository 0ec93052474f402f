using Narp.Core.Model;
using Narp.Transmission.Arrays;

namespace Narp.Core.Estimation.OutageTables;

/// <summary>The probability that outages exceed a margin, and the expected excess.</summary>
internal readonly record struct Shortfall(double Probability, double ExpectedMw);

/// <summary>The capacity outage table: the probability of each multiple of a step being on forced outage.</summary>
internal sealed class OutageTable(double stepMw)
{
    // Smaller probabilities change no digit of a result, and dropping them keeps the tables of large systems short.
    private const double Negligible = 1e-40;

    private double[] probabilities = [1];
    private double[] scratch = [];
    private int length = 1;

    // At index n: the probability that at least n steps are out, and the expected number of steps out beyond n.
    private double[] atLeast = [];
    private double[] stepsBeyond = [];

    /// <summary>The probabilities of a table without any unit.</summary>
    public static ReadOnlySpan<double> NoOutages => [1];

    public ReadOnlySpan<double> Probabilities => probabilities.AsSpan(0, length);

    public void Clear()
    {
        probabilities[0] = 1;
        length = 1;
    }

    public void CopyFrom(OutageTable other)
    {
        length = other.length;
        ScratchArray.EnsureLength(ref probabilities, length);
        other.Probabilities.CopyTo(probabilities);
    }

    public void Add(UnitRisk unit)
    {
        if (unit.Mw == 0 || unit.DeratedProbability + unit.OutProbability == 0)
        {
            return;
        }

        int grown = length + GridStep.Split(unit.Mw, stepMw).Below + 1;
        ScratchArray.EnsureLength(ref scratch, grown);
        Array.Clear(scratch, 0, grown);
        AddState(0, unit.UpProbability);
        AddState(unit.DeratedMw, unit.DeratedProbability);
        AddState(unit.Mw, unit.OutProbability);
        (probabilities, scratch) = (scratch, probabilities);

        length = grown;
        while (length > 1 && probabilities[length - 1] < Negligible)
        {
            length--;
        }
    }

    public void AddAll(ReadOnlySpan<UnitRisk> units)
    {
        foreach (var unit in units)
        {
            Add(unit);
        }
    }

    /// <summary>Prepares <see cref="Risk"/>. Summing from the smallest terms up keeps the tail exact.</summary>
    public void Accumulate()
    {
        ScratchArray.EnsureLength(ref atLeast, length + 1);
        ScratchArray.EnsureLength(ref stepsBeyond, length + 1);
        atLeast[length] = 0;
        stepsBeyond[length] = 0;
        for (int index = length - 1; index >= 0; index--)
        {
            atLeast[index] = atLeast[index + 1] + probabilities[index];
            stepsBeyond[index] = stepsBeyond[index + 1] + atLeast[index + 1];
        }
    }

    public double ProbabilityOfAtLeast(int steps) => atLeast[steps];

    /// <summary>The shortfall when these outages add to those of another, independent table.</summary>
    /// <param name="further">The probabilities of another table with the same step.</param>
    public Shortfall Risk(double marginMw, ReadOnlySpan<double> further)
    {
        long stepsForLoss = (long)(Math.Floor((marginMw + Loss.SmallestMw) / stepMw) + 1);

        // If the other table has fewer steps out than this, even this table's largest outage causes no loss.
        int fewestFurther = (int)Math.Clamp(stepsForLoss - length + 1, 0, further.Length);
        double probability = 0;
        double expectedMw = 0;
        for (int furtherSteps = fewestFurther; furtherSteps < further.Length; furtherSteps++)
        {
            int ownSteps = (int)Math.Max(0, stepsForLoss - furtherSteps);
            double smallestLossMw = ((ownSteps + furtherSteps) * stepMw) - marginMw;
            double lossMw = (stepMw * stepsBeyond[ownSteps]) + (atLeast[ownSteps] * smallestLossMw);
            probability += further[furtherSteps] * atLeast[ownSteps];
            expectedMw += further[furtherSteps] * lossMw;
        }

        return new Shortfall(probability, expectedMw);
    }

    // An outage between two grid points has its probability split between them, which keeps its mean.
    private void AddState(double outageMw, double probability)
    {
        var (below, aboveShare) = GridStep.Split(outageMw, stepMw);
        if (probability > 0)
        {
            RowOperations.AddMultiple(scratch.AsSpan(below, length), Probabilities, probability * (1 - aboveShare));
        }

        if (probability * aboveShare > 0)
        {
            RowOperations.AddMultiple(scratch.AsSpan(below + 1, length), Probabilities, probability * aboveShare);
        }
    }
}
