namespace Narp.Core.LossDays;

/// <summary>A day's candidate steps, with the share of its risk that each is guessed to have and the losses seen in each.</summary>
internal sealed record DayEvidence(int[] Steps, int[] HoursOfDay, double[] Shares, double[] Losses)
{
    public double Total { get; } = Losses.Sum();
}

/// <summary>
/// Picks each day's riskiest step from a guess and from losses seen. The losses correct the guess only as far as they depart from
/// it by more than chance would: first by hour of the day, over all days together, and then day by day.
/// </summary>
internal static class RiskiestSteps
{
    private const int HoursInDay = 24;

    /// <summary>The departure that is still put down to chance, in its own standard deviations.</summary>
    private const double NoiseDeviations = 2;

    public static HashSet<int> Pick(DayEvidence[] days)
    {
        double[] shift = ShiftByHour(days);
        double[][] shares = Array.ConvertAll(days, day => Shifted(day, shift));
        double trust = Trust(
            days.Zip(shares)
                .SelectMany(day => day.First.Losses.Zip(day.Second, (seen, share) => (seen, share * day.First.Total)))
        );
        HashSet<int> picked = [];
        foreach (var (day, share) in days.Zip(shares))
        {
            float Score(int index) =>
                (float)(
                    day.Total == 0 ? share[index] : double.Lerp(share[index], day.Losses[index] / day.Total, trust)
                );
            picked.Add(day.Steps[Enumerable.Range(0, day.Steps.Length).MaxBy(Score)]);
        }

        return picked;
    }

    /// <summary>The share of the departure from what was expected that is no noise (James and Stein's factor, for counts).</summary>
    private static double Trust(IEnumerable<(double Seen, double Expected)> cells)
    {
        double departure = 0;
        double noise = 0;
        double noiseVariance = 0;
        foreach (var (seen, expected) in cells)
        {
            departure += (seen - expected) * (seen - expected);
            noise += expected;
            noiseVariance += expected + (2 * expected * expected);
        }

        return departure == 0
            ? 0
            : Math.Max(0, 1 - ((noise + (NoiseDeviations * Math.Sqrt(noiseVariance))) / departure));
    }

    /// <summary>For each hour of the day, what to add to its share.</summary>
    private static double[] ShiftByHour(DayEvidence[] days)
    {
        var cells = new (double Seen, double Expected)[HoursInDay];
        foreach (var day in days)
        {
            for (int index = 0; index < day.Steps.Length; index++)
            {
                cells[day.HoursOfDay[index]].Seen += day.Losses[index];
                cells[day.HoursOfDay[index]].Expected += day.Shares[index] * day.Total;
            }
        }

        double trust = Trust(cells);
        double total = cells.Sum(cell => cell.Seen);
        return Array.ConvertAll(cells, cell => trust == 0 ? 0 : trust * (cell.Seen - cell.Expected) / total);
    }

    private static double[] Shifted(DayEvidence day, double[] shiftByHour)
    {
        int[] stepsInHour = new int[HoursInDay];
        Array.ForEach(day.HoursOfDay, hour => stepsInHour[hour]++);
        double[] shares =
        [
            .. day.Shares.Zip(day.HoursOfDay, (share, hour) =>
                Math.Max(0, share + (shiftByHour[hour] / stepsInHour[hour]))
            ),
        ];
        double sum = shares.Sum();
        return sum == 0 ? day.Shares : Array.ConvertAll(shares, share => share / sum);
    }
}
