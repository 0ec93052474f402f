namespace Narp.Core.Estimation.LossDays;

/// <summary>A day's candidate steps, each with its guessed share of the day's risk and the losses seen in it.</summary>
internal sealed record DayEvidence(int[] Steps, int[] HoursOfDay, double[] Shares, double[] Losses)
{
    public double Total { get; } = Losses.Sum();
}

/// <summary>
/// Picks each day's riskiest step with a shrinkage estimator. Observed losses move the prior shares only as far as they
/// depart from them by more than sampling noise: first by hour of the day over all days, then day by day.
/// </summary>
internal static class RiskiestSteps
{
    /// <summary>A departure within this many of its standard deviations is taken as sampling noise.</summary>
    private const double NoiseDeviations = 2;

    public static HashSet<int> Pick(DayEvidence[] days)
    {
        double[] shiftByHour = ShiftByHour(days);
        DayEvidence[] shifted = Array.ConvertAll(days, day => day with { Shares = ShiftedShares(day, shiftByHour) });
        double dataWeight = DataWeight(shifted.SelectMany(CountsOf));
        return [.. shifted.Select(day => Riskiest(day, dataWeight))];
    }

    private static int Riskiest(DayEvidence day, double dataWeight)
    {
        // In single precision, shares that differ by round-off are equal, and then the first step wins.
        float Score(int index)
        {
            if (day.Total == 0)
            {
                return (float)day.Shares[index];
            }

            return (float)double.Lerp(day.Shares[index], day.Losses[index] / day.Total, dataWeight);
        }

        return day.Steps[Enumerable.Range(0, day.Steps.Length).MaxBy(Score)];
    }

    private static IEnumerable<LossCount> CountsOf(DayEvidence day) =>
        day.Losses.Zip(day.Shares, (seen, share) => new LossCount(seen, share * day.Total));

    /// <summary>The weight of observed against expected counts: the James-Stein factor, for Poisson counts.</summary>
    private static double DataWeight(IEnumerable<LossCount> counts)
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

        double noiseBound = noise + (NoiseDeviations * Math.Sqrt(noiseVariance));
        return departure == 0 ? 0 : Math.Max(0, 1 - (noiseBound / departure));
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

        double dataWeight = DataWeight(counts);
        double total = counts.Sum(count => count.Seen);
        return Array.ConvertAll(counts, count =>
            dataWeight == 0 ? 0 : dataWeight * (count.Seen - count.Expected) / total
        );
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
