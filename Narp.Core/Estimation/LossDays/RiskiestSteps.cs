namespace Narp.Core.Estimation.LossDays;

/// <summary>A day's candidate steps, each with its guessed share of the day's risk and the losses seen in it.</summary>
internal sealed record DayEvidence(int[] Steps, int[] HoursOfDay, double[] Shares, double[] Losses)
{
    public double Total { get; } = Losses.Sum();
}

/// <summary>
/// Picks each day's riskiest step from a guess and from losses seen. The losses correct the guess only as far as they
/// depart from it by more than chance would: first by hour of the day, over all days together, and then day by day.
/// </summary>
internal static class RiskiestSteps
{
    /// <summary>The departure that is still put down to chance, in its own standard deviations.</summary>
    private const double NoiseDeviations = 2;

    public static HashSet<int> Pick(DayEvidence[] days)
    {
        double[] shiftByHour = ShiftByHour(days);
        DayEvidence[] shifted = Array.ConvertAll(days, day => day with { Shares = ShiftedShares(day, shiftByHour) });
        double trust = Trust(shifted.SelectMany(CountsOf));
        return [.. shifted.Select(day => Riskiest(day, trust))];
    }

    private static int Riskiest(DayEvidence day, double trust)
    {
        // In single precision, shares that differ by round-off are equal, and then the first step wins.
        float Score(int index)
        {
            if (day.Total == 0)
            {
                return (float)day.Shares[index];
            }

            return (float)double.Lerp(day.Shares[index], day.Losses[index] / day.Total, trust);
        }

        return day.Steps[Enumerable.Range(0, day.Steps.Length).MaxBy(Score)];
    }

    private static IEnumerable<LossCount> CountsOf(DayEvidence day) =>
        day.Losses.Zip(day.Shares, (seen, share) => new LossCount(seen, share * day.Total));

    /// <summary>
    /// The share of the departure from what was expected that is no noise: James and Stein's factor, for counts.
    /// </summary>
    private static double Trust(IEnumerable<LossCount> counts)
    {
        double departure = 0;
        double noise = 0;
        double noiseVariance = 0;
        foreach (var (seen, expected) in counts)
        {
            departure += (seen - expected) * (seen - expected);

            // The mean and the variance of a Poisson count's squared departure.
            noise += expected;
            noiseVariance += expected + (2 * expected * expected);
        }

        double byChance = noise + (NoiseDeviations * Math.Sqrt(noiseVariance));
        return departure == 0 ? 0 : Math.Max(0, 1 - (byChance / departure));
    }

    /// <summary>For each hour of the day, what to add to its share.</summary>
    private static double[] ShiftByHour(DayEvidence[] days)
    {
        var counts = new LossCount[TimeSpan.HoursPerDay];
        foreach (var day in days)
        {
            for (int index = 0; index < day.Steps.Length; index++)
            {
                ref var count = ref counts[day.HoursOfDay[index]];
                count.Seen += day.Losses[index];
                count.Expected += day.Shares[index] * day.Total;
            }
        }

        double trust = Trust(counts);
        double total = counts.Sum(count => count.Seen);
        return Array.ConvertAll(counts, count => trust == 0 ? 0 : trust * (count.Seen - count.Expected) / total);
    }

    private static double[] ShiftedShares(DayEvidence day, double[] shiftByHour)
    {
        int[] stepsInHour = new int[TimeSpan.HoursPerDay];
        foreach (int hour in day.HoursOfDay)
        {
            stepsInHour[hour]++;
        }

        double Shifted(double share, int hour) => Math.Max(0, share + (shiftByHour[hour] / stepsInHour[hour]));
        double[] shares = [.. day.Shares.Zip(day.HoursOfDay, Shifted)];
        double sum = shares.Sum();
        return sum == 0 ? day.Shares : Array.ConvertAll(shares, share => share / sum);
    }

    private record struct LossCount(double Seen, double Expected);
}
