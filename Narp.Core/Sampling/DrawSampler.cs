namespace Narp.Core.Sampling;

/// <summary>
/// Independent draws: a kernel screens the whole year, and only the steps that it marks are drawn in full.
/// </summary>
internal sealed class DrawSampler : Sampler
{
    private readonly DrawPlan draws;
    private readonly Screen[][] screens;
    private readonly DrawKernel kernel;
    private readonly DrawKeys units;
    private readonly DrawKeys ties;
    private readonly BlockKeys blockKeys;
    private readonly HelpScreen? help;
    private readonly int[] unitsNotUp;
    private readonly int[] tiesNotUp;
    private readonly byte[] tieStates;
    private readonly double[] outagesMw;

    // What a unit loses whenever its draw is above its first limit, or -1 if that depends on the step or the draw.
    private readonly (int Area, float PlainMw)[] outages;
    private int counter;
    private int countNotUp;

    /// <param name="screens">By weather year and area.</param>
    public DrawSampler(DrawPlan draws, Screen[][] screens, DrawKernel kernel)
        : base(draws.Plan)
    {
        this.draws = draws;
        this.screens = screens;
        this.kernel = kernel;
        int unitCount = Plan.Devices.UnitCount;
        int tieCount = Plan.Devices.TieCount;
        int padded = draws.FirstLimits.Length + DrawKernel.Padding;
        units = new DrawKeys(
            new int[padded],
            new int[padded],
            [.. draws.FirstLimits, .. new int[DrawKernel.Padding]],
            0,
            unitCount
        );
        ties = units with { First = Plan.Devices.NumberOfTie(0), End = Plan.Devices.NumberOfTie(tieCount) };
        outagesMw = new double[Plan.AreaCount];
        outages = [.. Plan.Devices.AreaOfUnit.Select((area, unit) => (area, PlainOutageMw(unit)))];
        blockKeys = new BlockKeys(units, screens[0].Max(screen => screen.Blocks.Length));
        help = HelpScreen.For(draws, kernel);
        unitsNotUp = new int[unitCount];
        tiesNotUp = new int[tieCount];
        tieStates = new byte[tieCount];
    }

    /// <summary>In order, the units that may be derated or out in the current step; all others are up.</summary>
    public ReadOnlySpan<int> UnitsNotUp => unitsNotUp.AsSpan(0, countNotUp);

    public static Screen[][] MakeScreens(DrawPlan draws)
    {
        var weathers = draws.Plan.Calendar.Weathers;
        Screen[][] screens = [.. weathers.Select(_ => new Screen[draws.Plan.AreaCount])];
        double[] marginsMw = new double[draws.Plan.Calendar.StepCount];
        for (int area = 0; area < draws.Plan.AreaCount; area++)
        {
            SafeMargins.Fill(draws.Plan, area, marginsMw);
            foreach (var weather in weathers)
            {
                screens[weather.Index][area] = new Screen(draws, area, weather, marginsMw);
            }
        }

        return screens;
    }

    public override int State(int device) =>
        draws.StateOf(device, kernel.Draw(counter, units.Keys[device], units.SecondKeys[device]), Now.Step);

    public override ReadOnlySpan<byte> TieStates()
    {
        Array.Clear(tieStates);
        foreach (int device in tiesNotUp.AsSpan(0, kernel.FindAboveLimit(counter, ties, tiesNotUp)))
        {
            tieStates[device - ties.First] = (byte)State(device);
        }

        return tieStates;
    }

    protected override void DrawYear()
    {
        draws.FillKeys(Year, units.Keys, units.SecondKeys);
        foreach (var screen in screens[Weather.Index])
        {
            kernel.MarkRiskySteps(screen, blockKeys.Apply(screen.Blocks), Risky);
        }

        help?.Clear(Risky, screens[Weather.Index], Weather, blockKeys);
    }

    protected override void SubtractOutages()
    {
        counter = draws.Counters[Now.Step];
        countNotUp = kernel.FindAboveLimit(counter, units, unitsNotUp);
        Span<double> lostMw = outagesMw;
        Span<double> capacityMw = CapacityMw;
        ReadOnlySpan<(int Area, float PlainMw)> all = outages;
        foreach (int unit in UnitsNotUp)
        {
            var (area, plainMw) = all[unit];
            lostMw[area] +=
                plainMw >= 0 ? plainMw : Plan.Capacities.UnitMw(unit, Now) * (1 - KeptShare(unit, State(unit)));
        }

        // Summed first and subtracted last, as with spells, so that the two samplers round alike.
        for (int area = 0; area < capacityMw.Length; area++)
        {
            capacityMw[area] = capacityMw[area] - lostMw[area];
            lostMw[area] = 0;
        }
    }

    private float PlainOutageMw(int unit)
    {
        double mw = Plan.Capacities.UnitMw(unit, default);
        bool plain =
            Plan.Capacities.IsSteady(unit)
            && (float)mw == mw
            && draws.StateOf(unit, draws.FirstLimits[unit] + 1, 0) == Unit.OutState
            && draws.FixedLimits(unit) is not null;
        return plain ? (float)mw : -1;
    }
}
