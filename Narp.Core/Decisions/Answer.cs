namespace Narp.Core.Decisions;

/// <summary>The MW at which a risk meets its target, with a 95% interval.</summary>
internal sealed record Answer(double Mw, double Lower, double Upper, Estimate Target, IReadOnlyList<Trial> Trials)
{
    public bool IsLowerOpen { get; init; }

    public bool IsUpperOpen { get; init; }

    public IEnumerable<Problem> Warnings
    {
        get
        {
            if (IsLowerOpen)
            {
                yield return OpenEnd("lower", Lower);
            }

            if (IsUpperOpen)
            {
                yield return OpenEnd("upper", Upper);
            }
        }
    }

    /// <summary>An answer whose interval is a point.</summary>
    public static Answer At(double mw, SearchTrials trials) =>
        new(mw, mw, mw, trials.Target, [.. trials.All.Select(point => point.Trial)]);

    /// <summary>For years that leave out some weather years, whose risk could put the answer anywhere.</summary>
    public Answer OpenOver(SearchRange range) =>
        this with
        {
            Lower = range.LowestMw,
            Upper = range.HighestMw,
            IsLowerOpen = true,
            IsUpperOpen = true,
        };

    private static Problem OpenEnd(string end, double mw)
    {
        string message =
            Invariant($"The search's 95% interval has no {end} end: even at {mw:#,0.###} MW, which is as far as it ")
            + "may go, these years cannot tell the risk from its target. "
            + "More `Settings.Years` or a larger `LargestChangeMw` may find one.";
        return new Problem(message) { IsSerious = true };
    }
}
