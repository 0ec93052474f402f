using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>
/// One place's losses in one year, weighted over forecast levels. It is cleared and reused for the next.
/// </summary>
internal sealed class YearTotals(Plan plan)
{
    /// <summary>By level, one more than the last day that had a loss.</summary>
    private readonly int[] lastDayOfLevel = new int[plan.Loads.LevelCount];

    public bool IsEmpty { get; private set; } = true;

    /// <summary>Set by <see cref="Finish"/>.</summary>
    public LossTotals Weighted { get; private set; }

    /// <summary>By forecast level, without the levels' weights.</summary>
    public LossTotals[] ByLevel { get; } = new LossTotals[plan.Loads.LevelCount];

    public LossTotals[] ByMonth { get; } = new LossTotals[CalendarYear.Months];

    public LossTotals Generation { get; private set; }

    public LossTotals Transmission { get; private set; }

    public double LossAtYearPeak { get; private set; }

    public double EventDays { get; private set; }

    public double Events { get; private set; }

    /// <summary>The sum of the events' highest shortfalls.</summary>
    public double EventPeakMw { get; private set; }

    /// <param name="sampleWeight">An importance weight. Unless it is 1, the count of loss days is invalid.</param>
    public void Add(Loss loss, Weather weather, double sampleWeight = 1)
    {
        IsEmpty = false;
        double weight = plan.Loads.Weights[loss.Level];
        double hours = plan.Calendar.StepHours;
        var size = new LossTotals(hours, plan.IsDailyPeak(loss.Step) ? 1 : 0, loss.Mw * hours) * sampleWeight;
        ByLevel[loss.Level] += size;
        ByMonth[plan.Calendar.DayAt(loss.Step).Month] += size * weight;
        AddByCause(size * weight, loss.LossCause);
        LossAtYearPeak += loss.Step == plan.Loads.PeakStepOfWeather[weather.Index] ? weight * sampleWeight : 0;

        int day = plan.Calendar.DayOfStep[loss.Step] + 1;
        EventDays += lastDayOfLevel[loss.Level] != day ? weight : 0;
        lastDayOfLevel[loss.Level] = day;
    }

    public void Add(LossEvent lossEvent)
    {
        double weight = plan.Loads.Weights[lossEvent.ForecastLevel];
        Events += weight;
        EventPeakMw += weight * lossEvent.PeakMw;
    }

    public void Finish()
    {
        for (int level = 0; level < ByLevel.Length; level++)
        {
            Weighted += ByLevel[level] * plan.Loads.Weights[level];
        }
    }

    public void Clear()
    {
        IsEmpty = true;
        Weighted = default;
        Generation = default;
        Transmission = default;
        LossAtYearPeak = 0;
        EventDays = 0;
        Events = 0;
        EventPeakMw = 0;
        Array.Clear(ByLevel);
        Array.Clear(ByMonth);
        Array.Clear(lastDayOfLevel);
    }

    private void AddByCause(LossTotals size, LossCause blame)
    {
        AddTo(blame.HoursOnTransmission, size with { Mwh = 0 });
        AddTo(blame.EnergyOnTransmission, new LossTotals(Hours: 0, Days: 0, size.Mwh));
    }

    private void AddTo(bool transmission, LossTotals part)
    {
        if (transmission)
        {
            Transmission += part;
        }
        else
        {
            Generation += part;
        }
    }
}
