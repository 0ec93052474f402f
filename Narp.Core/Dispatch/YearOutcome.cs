using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch;

/// <summary>What happened in one simulated year. Its lists are in step order within each sample, and reused.</summary>
internal class YearOutcome
{
    public int Year { get; private set; }

    public Weather Weather { get; private set; } = new(0, 0, 0, 0);

    public List<Loss> Losses { get; } = [];

    /// <summary>The outcome whose losses and calls are counted in days: the daily pass's, or else this one.</summary>
    public YearOutcome OfLossDays
    {
        get => field ?? this;
        set;
    }

    public List<BindingTie> BindingTies { get; } = [];

    /// <summary>Under focused sampling, the losses of the plain year and then of each extra sample.</summary>
    public List<WeightedLoss> WeightedLosses { get; } = [];

    /// <summary>The binding ties of the weighted losses, with the same weights.</summary>
    public List<(BindingTie Tie, double Weight)> WeightedTies { get; } = [];

    /// <summary>Emergency calls. Focused sampling weights them, and appends those of the extra samples.</summary>
    public List<EmergencyCall> Calls { get; } = [];

    /// <summary>The total energy in all stores at the base forecast level, in each step in which it changes.</summary>
    public List<(int Step, double Mwh)> StoredEnergy { get; } = [];

    public List<IYearCollector> Collectors { get; } = [];

    /// <summary><c>FleetTotals.LentLossMwh</c>, summed over steps and weighted over forecast levels.</summary>
    public double UnrepaidAssistanceMwh { get; set; }

    public virtual void Start(int year, Weather weather)
    {
        Year = year;
        Weather = weather;
        UnrepaidAssistanceMwh = 0;
        Losses.Clear();
        BindingTies.Clear();
        WeightedLosses.Clear();
        WeightedTies.Clear();
        Calls.Clear();
        StoredEnergy.Clear();
        Collectors.Clear();
    }

    /// <summary>The losses that a plan's means are taken from.</summary>
    public IEnumerable<WeightedLoss> CountedLosses(Plan plan) =>
        plan.IsFocused ? WeightedLosses : Losses.Select(loss => new WeightedLoss(loss, Path: 0, Weight: 1));

    /// <summary>Adds to <see cref="StoredEnergy"/> if the energy has changed. A year starts from 0.</summary>
    public void NoteStoredEnergy(int step, double mwh)
    {
        double lastMwh = StoredEnergy.Count > 0 ? StoredEnergy[^1].Mwh : 0;
        if (mwh != lastMwh)
        {
            StoredEnergy.Add((step, mwh));
        }
    }
}
