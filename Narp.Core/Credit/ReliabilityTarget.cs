namespace Narp.Core;

internal enum Lever
{
    /// <summary>Never-failing capacity, added or taken away.</summary>
    Capacity,

    /// <summary>The sum of the areas' peaks, with all load scaled to match.</summary>
    Peak,
}

/// <summary>The firm capacity or the peak load at which an index meets a standard.</summary>
internal sealed record ReliabilityTarget(Study Study, Lever Lever, AreaShares Shares, double Standard)
{
    /// <summary>The largest change that the search may try; by default, the sum of the peaks.</summary>
    public double? MostMw { get; init; }

    /// <summary>
    /// Set when the standard is a cost of capacity over a value of lost load. Total cost is least where one more MW saves that
    /// many MWh. In a single node without storage that saving is HLOLE; elsewhere it has to be measured.
    /// </summary>
    public bool IsEconomic { get; init; }

    private Reserve Reserve { get; } = Reserve.ByPlace(new Plan(Study))[^1];

    public Study At(double mw) => Lever == Lever.Peak ? Shares.AddToPeaks(Study, mw - Reserve.PeakMw) : Shares.AddFirmCapacity(Study, mw);

    public Reserve ReserveAt(double mw) =>
        Lever == Lever.Peak ? Reserve with { PeakMw = mw } : Reserve with { InstalledMw = Reserve.InstalledMw + mw };

    public Answer Find(RiskGauge gauge, Action<Trial>? progress = null)
    {
        // The risk at the answer is not the study's own, so the study's convergence would say nothing about the years needed.
        gauge.Years ??= gauge.Settings.MaxYears;
        bool measuresSaving = IsEconomic && !gauge.IsExact && (Study.Areas.Length > 1 || Study.HasStorage);
        double[] Saving(double mw) =>
            [
                .. gauge
                    .Measure(At(mw - 0.5), RiskIndex.Eue)
                    .Zip(gauge.Measure(At(mw + 0.5), RiskIndex.Eue), (less, more) => Math.Max(0, less - more)),
            ];
        var search = new Search(measuresSaving ? Saving : mw => gauge.Measure(At(mw)), [Standard], Lever == Lever.Peak ? 1 : -1)
        {
            IsStepwise = gauge.IsStepwise,
            Progress = progress,
        };
        double start = Lever == Lever.Peak ? Reserve.PeakMw : 0, most = MostMw ?? Math.Max(Reserve.PeakMw, Reserve.InstalledMw);
        var answer = search.Find(
            new SearchRange(
                start,
                Math.Max(1e-3, 0.05 * Reserve.PeakMw),
                Lever == Lever.Peak ? Math.Max(0, start - most) : -most,
                start + most))
            ?? throw new StudyException(
                Invariant(
                    $"--max does not bracket the answer: at {search.Trials[^1].Mw:0.###} MW the index is {search.Trials[^1].Risk.Mean:G4}, and the standard is {Standard:G4}. Give a larger --max, or other areas."));
        if (!gauge.IsExact)
        {
            var nearest = answer.Trials.Where(trial => trial.Risk.Mean > 0).MinBy(trial => Math.Abs(trial.Mw - answer.Mw))!;
            gauge.RequireEnoughRisk(nearest.Risk, "At the standard, the system", At(answer.Mw));
        }

        return answer;
    }
}
