using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// Draws states independently in each step. A kernel screens the whole year for risky steps, and all devices' states
/// are worked out only in the steps that are visited.
/// </summary>
internal sealed class DrawSampler : Sampler
{
    private const float NotFixed = -1;

    private readonly DrawPlan draws;
    private readonly Screen[][] screens;
    private readonly DrawKernel kernel;
    private readonly DrawKeys units;
    private readonly DrawKeys ties;
    private readonly BlockKeys blockKeys;
    private readonly AssistanceScreen? assistance;
    private readonly int[] unitsNotUp;
    private readonly int[] tiesNotUp;
    private readonly byte[] tieStates;
    private readonly double[] outagesMw;

    private readonly UnitOutage[] outages;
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
        int[] limits = [.. draws.FirstLimits, .. new int[DrawKernel.Padding]];
        units = new DrawKeys(new int[limits.Length], new int[limits.Length], limits, First: 0, End: unitCount);
        ties = units with { First = Plan.Devices.NumberOfTie(0), End = Plan.Devices.NumberOfTie(tieCount) };
        outagesMw = new double[Plan.AreaCount];
        outages = [.. Plan.Devices.AreaOfUnit.Select((area, unit) => new UnitOutage(area, FixedOutageMw(unit)))];
        blockKeys = new BlockKeys(units, screens[0].Max(screen => screen.Blocks.Length));
        assistance = AssistanceScreen.For(draws, kernel);
        unitsNotUp = new int[unitCount];
        tiesNotUp = new int[tieCount];
        tieStates = new byte[tieCount];
    }

    /// <summary>In order, the units that may be derated or out in the current step; all others are up.</summary>
    public ReadOnlySpan<int> UnitsNotUp => unitsNotUp.AsSpan(0, countNotUp);

    public static Screen[][] MakeScreens(DrawPlan draws)
    {
        var plan = draws.Plan;
        var weathers = plan.Calendar.Weathers;
        Screen[][] screens = [.. weathers.Select(_ => new Screen[plan.AreaCount])];
        double[] marginsMw = new double[plan.Calendar.StepCount];
        for (int area = 0; area < plan.AreaCount; area++)
        {
            SafeMargins.Fill(plan, area, marginsMw);
            foreach (var weather in weathers)
            {
                screens[weather.Index][area] = new Screen(draws, area, weather, marginsMw);
            }
        }

        return screens;
    }

    public override int State(int device)
    {
        int draw = kernel.Draw(counter, units.Keys[device], units.SecondKeys[device]);
        return draws.StateOf(device, draw, Now.Step);
    }

    public override int StateAt(int device, int step)
    {
        int draw = kernel.Draw(draws.Counters[step], units.Keys[device], units.SecondKeys[device]);
        return draws.StateOf(device, draw, step);
    }

    public override ReadOnlySpan<byte> TieStates()
    {
        Array.Clear(tieStates);
        int count = kernel.FindAboveLimit(counter, ties, tiesNotUp);
        foreach (int device in tiesNotUp.AsSpan(0, count))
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

        assistance?.RemoveSafeSteps(Risky, screens[Weather.Index], Weather, blockKeys);
    }

    protected override void SubtractOutages()
    {
        counter = draws.Counters[Now.Step];
        countNotUp = kernel.FindAboveLimit(counter, units, unitsNotUp);
        Span<double> lostMw = outagesMw;
        Span<double> capacityMw = CapacityMw;
        ReadOnlySpan<UnitOutage> byUnit = outages;
        foreach (int unit in UnitsNotUp)
        {
            var outage = byUnit[unit];
            lostMw[outage.Area] += outage.FixedMw >= 0 ? outage.FixedMw : OutageMw(unit);
        }

        // Summed first and subtracted last, as with spells, so that the two samplers round alike.
        for (int area = 0; area < capacityMw.Length; area++)
        {
            capacityMw[area] -= lostMw[area];
            lostMw[area] = 0;
        }
    }

    private double OutageMw(int unit) => Plan.Capacities.UnitMw(unit, Now) * (1 - KeptShare(unit, State(unit)));

    /// <summary>The outage MW of a two-state unit of constant capacity, or else <see cref="NotFixed"/>.</summary>
    /// <remarks>
    /// It saves finding the unit's state, and equals <see cref="OutageMw"/> to the bit: capacity and limits never
    /// change, any draw above the first limit is a full outage, and single precision holds the capacity exactly.
    /// </remarks>
    private float FixedOutageMw(int unit)
    {
        double mw = Plan.Capacities.UnitMw(unit, default);
        bool isFixed =
            Plan.Capacities.IsSteady(unit)
            && (float)mw == mw
            && draws.FixedLimits(unit) is not null
            && draws.StateOf(unit, draws.FirstLimits[unit] + 1, step: 0) == Unit.OutState;
        return isFixed ? (float)mw : NotFixed;
    }

    // Single precision keeps this to eight bytes, for the loop that reads one for each unit that is out.
    private readonly record struct UnitOutage(int Area, float FixedMw);
}
