namespace Narp.Core;

/// <summary>Decides, for one thread, what load is lost in a step. Its arrays describe the step it resolved last.</summary>
internal abstract class StepResolver(Plan plan) : IDisposable
{
    /// <summary>A tie this close to its limit is at it.</summary>
    protected const double AtLimitMw = 0.01;

    public double[] LoadMw { get; } = new double[plan.AreaCount];

    /// <summary>Valid when the step has a loss or is watched.</summary>
    public double[] ShortfallMw { get; } = new double[plan.AreaCount];

    /// <summary>Set to have every step worked out in full, flows included, for collectors.</summary>
    public bool IsWatched { get; set; }

    protected Plan Plan => plan;

    public virtual void StartYear(YearOutcome outcome) { }

    /// <summary>The first step from this one on that needs work even if no area is short.</summary>
    public virtual int NextBusyStep(int step) => int.MaxValue;

    /// <summary>Resolves the sampler's current step at one forecast level, and records any loss. Levels come in order.</summary>
    public abstract void Resolve(int level, YearOutcome outcome);

    /// <summary>Fills in what only collectors need of the level just resolved.</summary>
    public abstract void Describe(StepView view);

    public abstract void Dispose();

    /// <summary>Records a loss for each area with a shortfall, and one for the pool.</summary>
    protected void RecordLosses(YearOutcome outcome, Loss template, bool poolBlamesTransmission)
    {
        double total = 0;
        for (int area = 0; area < ShortfallMw.Length; area++)
        {
            if (ShortfallMw[area] > 0)
            {
                outcome.Losses.Add(template with { Place = area, Mw = ShortfallMw[area] });
                total += ShortfallMw[area];
            }
        }

        outcome.Losses.Add(
            template with
            {
                Place = plan.Pool,
                Mw = total,
                HourIsTransmission = poolBlamesTransmission,
            }
        );
    }
}
