namespace Narp.Core;

/// <summary>Load lost at one place (an area, or the pool) in one step of the timeline at one forecast level.</summary>
internal readonly record struct Loss(int Step, int Level, int Place, double Mw, bool IsTransmission)
{
    /// <summary>Where the margins cancel exactly, the Fortran blames the pool's hour on transmission but its MWh on generation.</summary>
    public bool HourIsTransmission { get; init; } = IsTransmission;
}

/// <summary>What happened in one simulated year. Its lists are in step order, and are reused for later years.</summary>
internal sealed class YearOutcome
{
    public int Year { get; private set; }

    public Weather Weather { get; private set; } = new(0, 0, 0, 0);

    public List<Loss> Losses { get; } = [];

    /// <summary>A tie at its limit, for each step in which the pool had a loss.</summary>
    public List<(int Level, int Tie)> BindingTies { get; } = [];

    /// <summary>The energy in all stores at the base forecast, wherever it changes.</summary>
    public List<(int Step, double Mwh)> StoredEnergy { get; } = [];

    /// <summary>The linear programs solved, if TRAOUT is asked for.</summary>
    public List<TransferRecord> Transfers { get; } = [];

    public List<IYearCollector> Collectors { get; } = [];

    public int UnbalancedAnswers { get; set; }

    /// <summary>Unserved energy of demand response that had helped a neighbour, weighted over forecast levels.</summary>
    public double LentLossMwh { get; set; }

    public void Start(int year, Weather weather)
    {
        LentLossMwh = 0;
        Year = year;
        Weather = weather;
        UnbalancedAnswers = 0;
        Losses.Clear();
        BindingTies.Clear();
        StoredEnergy.Clear();
        Transfers.Clear();
        Collectors.Clear();
    }
}

/// <summary>One linear program's problem and answer. Areas, units and ties count from 0.</summary>
/// <param name="Units">Those out or derated.</param>
internal sealed record TransferRecord(
    int Step,
    bool IsEmergency,
    (int Unit, bool IsDerated)[] Units,
    TransferArea[] Areas,
    TransferTie[] Ties
);

/// <param name="WishMw">The schedule before it is raised, or in an emergency the remaining margin.</param>
internal readonly record struct TransferArea(
    int Area,
    double WishMw,
    double InjectionMw,
    double CapacityMw,
    double LoadMw,
    double ImportLimitMw
)
{
    public double CurtailmentMw { get; init; }
}

internal readonly record struct TransferTie(int Tie, int From, int To, TieState State, double FlowMw);
