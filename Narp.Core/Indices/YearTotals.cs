namespace Narp.Core;

/// <summary>What is measured of each place in each year, weighted over forecast levels. Snapshots store these by name.</summary>
internal enum Measure
{
    GenerationHours,
    GenerationDays,
    GenerationMwh,
    TransmissionHours,
    TransmissionDays,
    TransmissionMwh,
    EventDays,
    Events,
    EventPeakMw,
    LossAtYearPeak,

    // Products, for the covariances behind the errors of ratios.
    HoursByMwh,
    EventsByHours,
    EventsByMwh,
    EventsByPeakMw,
}

internal record struct Triple(double Hours, double Days, double Mwh)
{
    public static Triple operator +(Triple left, Triple right) =>
        new(left.Hours + right.Hours, left.Days + right.Days, left.Mwh + right.Mwh);

    public static Triple operator *(Triple value, double factor) =>
        new(value.Hours * factor, value.Days * factor, value.Mwh * factor);
}

/// <summary>Sums one place's losses in one year. It is cleared and reused for the next.</summary>
internal sealed class YearTotals(Plan plan)
{
    public const int MeasureCount = (int)Measure.EventsByPeakMw + 1;
    public const int Months = 12;

    private readonly int[] lastDayOfLevel = new int[plan.Loads.LevelCount];

    public bool IsEmpty { get; private set; } = true;

    public double[] Measures { get; } = new double[MeasureCount];

    public Triple Weighted { get; private set; }

    /// <summary>Not weighted.</summary>
    public Triple[] ByLevel { get; } = new Triple[plan.Loads.LevelCount];

    public Triple[] ByMonth { get; } = new Triple[Months];

    private ref double this[Measure measure] => ref Measures[(int)measure];

    public void Add(Loss loss, Weather weather)
    {
        IsEmpty = false;
        double weight = plan.Loads.Weights[loss.Level];
        double hours = plan.Calendar.StepHours;
        var size = new Triple(hours, plan.IsDailyPeak(loss.Step) ? 1 : 0, loss.Mw * hours);
        ByLevel[loss.Level] += size;
        ByMonth[plan.Calendar.DayAt(loss.Step).Month] += size * weight;
        this[loss.HourIsTransmission ? Measure.TransmissionHours : Measure.GenerationHours] += weight * size.Hours;
        this[loss.HourIsTransmission ? Measure.TransmissionDays : Measure.GenerationDays] += weight * size.Days;
        this[loss.IsTransmission ? Measure.TransmissionMwh : Measure.GenerationMwh] += weight * size.Mwh;
        this[Measure.LossAtYearPeak] += loss.Step == plan.Loads.PeakStepOfWeather[weather.Index] ? weight : 0;
        int day = plan.Calendar.DayOfStep[loss.Step] + 1;
        this[Measure.EventDays] += lastDayOfLevel[loss.Level] != day ? weight : 0;
        lastDayOfLevel[loss.Level] = day;
    }

    public void Add(LossEvent lossEvent)
    {
        this[Measure.Events] += plan.Loads.Weights[lossEvent.Level];
        this[Measure.EventPeakMw] += plan.Loads.Weights[lossEvent.Level] * lossEvent.PeakMw;
    }

    public void Finish()
    {
        for (int level = 0; level < ByLevel.Length; level++)
        {
            Weighted += ByLevel[level] * plan.Loads.Weights[level];
        }

        this[Measure.HoursByMwh] = Weighted.Hours * Weighted.Mwh;
        this[Measure.EventsByHours] = this[Measure.Events] * Weighted.Hours;
        this[Measure.EventsByMwh] = this[Measure.Events] * Weighted.Mwh;
        this[Measure.EventsByPeakMw] = this[Measure.Events] * this[Measure.EventPeakMw];
    }

    public void Clear()
    {
        IsEmpty = true;
        Weighted = default;
        Array.Clear(Measures);
        Array.Clear(ByLevel);
        Array.Clear(ByMonth);
        Array.Clear(lastDayOfLevel);
    }
}
