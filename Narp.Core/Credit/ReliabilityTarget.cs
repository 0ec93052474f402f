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

    private Horizon Horizon { get; } = new Calendar(Study).Horizon;

    public Study At(double mw) =>
        Lever == Lever.Peak ? Shares.AddToPeaks(Study, mw - Reserve.PeakMw) : Shares.AddFirmCapacity(Study, mw);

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

        // A standard is for a year, while the cost of capacity is for the horizon.
        double years = IsEconomic ? 1 : Horizon.Years;
        double[] Risk(double mw) => Array.ConvertAll(gauge.Measure(At(mw)), value => value / years);
        var search = new Search(measuresSaving ? Saving : Risk, [Standard], Lever == Lever.Peak ? 1 : -1)
        {
            IsStepwise = gauge.IsStepwise(Study),
            Progress = progress,
        };
        double start = Lever == Lever.Peak ? Reserve.PeakMw : 0;
        double most = MostMw ?? Math.Max(Reserve.PeakMw, Reserve.InstalledMw);
        var answer = search.Find(
            new SearchRange(
                start,
                Math.Max(1e-3, 0.05 * Reserve.PeakMw),
                Lever == Lever.Peak ? Math.Max(0, start - most) : -most,
                start + most
            )
        )
            ?? throw new StudyException(
                Invariant(
                    $"--max does not bracket the answer: at {search.Trials[^1].Mw:0.###} MW the index is {search.Trials[^1].Risk.Mean:G4}, and the standard is {Standard:G4}. Give a larger --max, or other areas."
                )
            );
        if (!gauge.IsExact)
        {
            var nearest = answer
                .Trials.Where(trial => trial.Risk.Mean > 0)
                .MinBy(trial => Math.Abs(trial.Mw - answer.Mw))!;
            gauge.RequireEnoughRisk(nearest.Risk, "At the standard, the system", At(answer.Mw));
            bool restsOnNoLoss = answer.Trials.All(trial => trial.Risk.Mean == 0 || trial.Risk.Mean > Standard);
            if (restsOnNoLoss && (gauge.Index is RiskIndex.Lold or RiskIndex.Lole))
            {
                gauge.RequireEnoughYears(Study, Standard);
            }
        }

        Warn(gauge, answer);
        return answer;
    }

    private void Warn(RiskGauge gauge, Answer answer)
    {
        if (Horizon.IsShort && !IsEconomic)
        {
            gauge.Warnings.Add(
                new Problem(
                    Invariant(
                        $"The horizon is {Horizon.Hours:#,0.##} hours, not a year. The standard is applied to it whole, as if the rest of the year had no risk."
                    )
                )
            );
        }

        if (gauge.Index != RiskIndex.Lole)
        {
            return;
        }

        var lold = Estimate.Of(gauge.Measure(At(answer.Mw), RiskIndex.Lold)).Times(1 / Horizon.Years);
        if (RunCautions.IsClearlyHigher(lold, new Estimate(Standard, 0)))
        {
            gauge.Warnings.Add(
                new Problem(
                    Invariant(
                        $"At this answer LOLD is {lold.Mean:G3} days a year, clearly higher than LOLE, which sees only the hour of the pool's highest load. "
                    ) + "For a standard in days, use --lold."
                )
                {
                    IsSerious = true,
                }
            );
        }
    }
}
