using Narp.Console.Display;
using Narp.Console.Files;

namespace Narp.Console.Reports.Decisions;

/// <summary>A further figure of a search, with its key in the JSON file.</summary>
/// <param name="Error">Its standard error, which decides the digits shown.</param>
internal sealed record SearchFigure(string Key, string Label, double Value, double Error = 0)
{
    public string Show(double value) => Rounding.Of(value, Error).Show(value);
}

internal sealed record AreaShare(string Name, double Share);

/// <summary>The result of `narp credit` or `narp target`, in the words that its files and its summary share.</summary>
/// <param name="Name">The command's name, which is also that of the files.</param>
internal sealed record SearchReport(string Name, SearchResult Answer, RunFacts Facts)
{
    private const int ExactMwDecimals = 2;

    /// <summary>The error that those decimals stand for.</summary>
    private const double LeastErrorMw = 0.05;

    /// <summary>What the answer is, such as ELCC.</summary>
    public required string Quantity { get; init; }

    /// <summary>A sentence that says what the answer means.</summary>
    public required string Meaning { get; init; }

    /// <summary>What the search varied.</summary>
    public required string TrialLabel { get; init; }

    /// <summary>Whether the trials add load, and not capacity.</summary>
    public required bool AddsLoad { get; init; }

    /// <summary>What was asked, by its key in the JSON file.</summary>
    public required OrderedDictionary<string, string> Question { get; init; }

    public required SearchFigure[] Figures { get; init; }

    public string RiskLabel { get; init; } = ShownIndices.Heading(Answer.Index);

    /// <summary>The verdicts at the answer, if the search was for the study's own standards.</summary>
    public ImmutableArray<StandardVerdict> Standards => (Answer as TargetResult)?.Standards ?? [];

    public StandardVerdict? Binding => (Answer as TargetResult)?.Binding;

    public IEnumerable<AreaShare> Areas
    {
        get
        {
            var names = Facts.Study.Study.Areas.Select(area => area.Name);
            var shares = names.Zip(Answer.AreaShares, (name, share) => new AreaShare(name, share));
            return shares.Where(area => area.Share > 0);
        }
    }

    public string AreaList =>
        string.Join(", ", Areas.Select(area => Invariant($"{area.Name} {100 * area.Share:0.#}%")));

    public string Placement => $"The {(AddsLoad ? "load" : "capacity")} was put in: {AreaList}.";

    /// <summary>1 if more MW are safer, and -1 if fewer are. An answer without error is rounded that way.</summary>
    public int SafeDirection { get; init; }

    public string Precision
    {
        get
        {
            if (Answer.IsExact)
            {
                return Summary.Exact(Answer.Years);
            }

            string lower = ShowEnd(Answer.Lower, outward: -1) + (Answer.IsLowerOpen ? " MW or less" : "");
            string upper = ShowEnd(Answer.Upper, outward: 1) + (Answer.IsUpperOpen ? " MW or more" : " MW");
            return Invariant($"95% interval: {lower} to {upper}, from {Answer.Years:N0} paired years");
        }
    }

    /// <summary>The error that decides the digits: that of the nearer end, since one may be far off.</summary>
    public static double ErrorMw(SearchResult answer)
    {
        double nearerMw = Math.Min(answer.Mw - answer.Lower, answer.Upper - answer.Mw);
        return answer.IsExact ? 0 : Math.Max(LeastErrorMw, nearerMw / Estimate.Z95);
    }

    public string ShowMw(double mw)
    {
        double errorMw = ErrorMw(Answer);
        return Rounding.ToError(errorMw, ExactMwDecimals).ShowToward(mw, errorMw > LeastErrorMw ? 0 : SafeDirection);
    }

    public void Deliver(ResultsFolder folder)
    {
        byte[] json = SearchJson.Write(this);
        folder.StageBytes($"{Name}.json", json);
        folder.Stage($"{Name}.html", stream => SearchPage.Write(stream, this, json));
        folder.Commit(folder.StagedNames);
        SearchSummary.Print(this, folder.Location);
    }

    /// <summary>An end is rounded outward, so that the interval shown holds the one found.</summary>
    private string ShowEnd(double mw, int outward) =>
        Answer.Lower == Answer.Upper
            ? ShowMw(mw)
            : Rounding.ToError(ErrorMw(Answer), ExactMwDecimals).ShowToward(mw, outward);
}
