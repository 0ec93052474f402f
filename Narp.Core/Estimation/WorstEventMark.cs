namespace Narp.Core.Estimation;

/// <summary>Where to find the pool's event with the most unserved energy. The default stands for none.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct WorstEventMark(int Year, int Level, int FirstStep, int Steps, double PeakMw, double Mwh)
{
    public static WorstEventMark Of(int year, LossEvent found) =>
        new(year, found.ForecastLevel, found.FirstStep, found.Steps, found.PeakMw, found.Mwh);

    /// <summary>The event with more unserved energy, or the earlier if they are equal.</summary>
    public WorstEventMark OrWorse(WorstEventMark later) => later.Mwh > Mwh ? later : this;

    public bool Fits(Tally tally)
    {
        if (!tally.HasYear(Year) || Level < 0 || Level >= tally.Plan.Loads.LevelCount)
        {
            return false;
        }

        return FirstStep >= 0 && Steps > 0 && Steps <= tally.Plan.Calendar.Order.Of(Year).StepCount - FirstStep;
    }
}
