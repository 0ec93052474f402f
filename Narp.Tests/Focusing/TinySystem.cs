namespace Narp.Tests.Focusing;

/// <summary>
/// Two areas, one tie and perhaps a lossless store in the second area, all in whole tens of MW. Its exact indices come
/// from carrying the chance of every joint state through the hours, with none of narp's code.
/// </summary>
internal sealed record TinySystem
{
    private const int Days = 14;
    private const int Hours = 24 * Days;
    private const int StepMw = 10;
    private const int TieMw = 60;
    private const int StorePowerMw = 30;

    private static readonly (string Area, int Mw)[] Units = [("A", 100), ("A", 100), ("A", 60), ("B", 80), ("B", 50)];

    /// <summary>Of each unit and of the tie.</summary>
    public double OutageRate { get; init; } = 0.03;

    public double RepairHours { get; init; } = 30;

    /// <summary>Failures are this many times as frequent in the second week.</summary>
    public double ColdFactor { get; init; } = 1;

    public int StoreMwh { get; init; }

    public int PeakMw { get; init; } = 120;

    /// <summary>
    /// If set, a second weather year, which comes one time in five, has this much more load in each area.
    /// </summary>
    public int HotYearMw { get; init; }

    public NetworkModel Network { get; init; }

    private static int DeviceCount => Units.Length + 1;

    private int[] ExtraLoadsMw => HotYearMw == 0 ? [0] : [0, HotYearMw];

    public Study ToStudy()
    {
        int steps = Hours * ExtraLoadsMw.Length;
        var failures = Series.Of([.. Enumerable.Range(0, steps).Select(step => FailureChance(step % Hours))]);
        var durations = new Durations(1 / RepairHours, failures);
        Area AreaOf(string name, int area) =>
            new(
                name,
                Series.Of([
                    .. Enumerable
                        .Range(0, steps)
                        .Select(step => (double)LoadMw(area, step % Hours, ExtraLoadsMw[step / Hours])),
                ])
            );

        var weathers = ExtraLoadsMw.Select(mw => new WeatherYear(Invariant($"{mw}"), Hours) { Weight = WeightOf(mw) });
        var units = Units.Select(
            (unit, index) => new Unit(Invariant($"U{index}"), unit.Area, unit.Mw) { Durations = durations }
        );
        TieState[] states = [new(-100, TieMw, TieMw, 1 - OutageRate), new(0, 0, 0, OutageRate)];
        return new Study(
            new Timeline(TimeSpan.FromHours(1), [.. weathers]),
            [AreaOf("A", 0), AreaOf("B", 1)],
            [.. units]
        )
        {
            Ties = [new Tie(1, "A", "B", [.. states]) { Durations = durations }],
            Stores = StoreMwh == 0 ? [] : [new Store("S", "B", StorePowerMw, StoreMwh) { InitialStateOfCharge = 1 }],
            Settings = new() { Network = Network, Sampling = SamplingMode.Focused },
        };
    }

    /// <summary>The pool's days with a loss, hours with one, and unserved MWh.</summary>
    public double[] Exact()
    {
        double[] indices = new double[3];
        foreach (int extraMw in ExtraLoadsMw)
        {
            double weight = WeightOf(extraMw) / ExtraLoadsMw.Sum(WeightOf);
            var chances = FirstChances();
            for (int hour = 0; hour < Hours; hour++)
            {
                chances = Dispatch(hour == 0 ? chances : Age(chances, hour), (hour, extraMw), weight, indices);
            }
        }

        return indices;
    }

    private static double WeightOf(int extraMw) => extraMw == 0 ? 4 : 1;

    private double FailureChance(int hour) =>
        (hour < Hours / 2 ? 1 : ColdFactor) * OutageRate / (1 - OutageRate) / RepairHours;

    private int LoadMw(int area, int hour, int extraMw)
    {
        double daily = 0.75 + (0.25 * Math.Cos(((hour % 24) - 17 + (3 * area)) * Math.PI / 12));
        double weekly = 0.9 + (0.1 * Math.Sin(hour / 50.0));
        return extraMw + (StepMw * (int)Math.Round((area == 0 ? 1 : 0.6) * PeakMw * daily * weekly / StepMw));
    }

    private Dictionary<State, double> FirstChances()
    {
        double ChanceOf(int outages)
        {
            int count = int.PopCount(outages);
            return Math.Pow(OutageRate, count) * Math.Pow(1 - OutageRate, DeviceCount - count);
        }

        return Enumerable
            .Range(0, 1 << DeviceCount)
            .ToDictionary(outages => new State(outages, StoreMwh, false), ChanceOf);
    }

    private Dictionary<State, double> Age(Dictionary<State, double> chances, int hour)
    {
        for (int device = 0; device < DeviceCount; device++)
        {
            Dictionary<State, double> next = [];
            foreach (var (state, chance) in chances)
            {
                double change = state.IsOut(device) ? 1 / RepairHours : FailureChance(hour);
                Add(next, state, chance * (1 - change));
                Add(next, state with { Outages = state.Outages ^ (1 << device) }, chance * change);
            }

            chances = next;
        }

        return chances;
    }

    private Dictionary<State, double> Dispatch(
        Dictionary<State, double> chances,
        (int Hour, int ExtraMw) time,
        double weight,
        double[] indices
    )
    {
        Dictionary<State, double> next = [];
        foreach (var (state, chance) in chances)
        {
            int MarginMw(int area) =>
                Units.Where((unit, index) => unit.Area[0] - 'A' == area && !state.IsOut(index)).Sum(unit => unit.Mw)
                - LoadMw(area, time.Hour, time.ExtraMw);

            int tieMw = state.IsOut(Units.Length) ? 0 : TieMw;
            int atStoreMw = MarginMw(1) + Math.Clamp(MarginMw(0), -tieMw, tieMw);
            int chargeMw = Math.Clamp(
                atStoreMw,
                -Math.Min(StorePowerMw, state.Mwh),
                Math.Min(StorePowerMw, StoreMwh - state.Mwh)
            );
            int lossMw = Math.Max(0, -MarginMw(0) - tieMw) + Math.Max(0, chargeMw - atStoreMw);
            bool hadLoss = state.HadLossToday && time.Hour % 24 != 0;
            indices[0] += lossMw > 0 && !hadLoss ? weight * chance : 0;
            indices[1] += lossMw > 0 ? weight * chance : 0;
            indices[2] += lossMw * weight * chance;
            Add(next, new State(state.Outages, state.Mwh + chargeMw, hadLoss || lossMw > 0), chance);
        }

        return next;
    }

    private static void Add(Dictionary<State, double> chances, State state, double chance) =>
        chances[state] = chances.GetValueOrDefault(state) + chance;

    private readonly record struct State(int Outages, int Mwh, bool HadLossToday)
    {
        public bool IsOut(int device) => ((Outages >> device) & 1) == 1;
    }
}
