namespace Narp.Console.Reports.Html;

/// <summary>The data of standards.html.</summary>
internal static class StandardsTable
{
    public static TemplateData Of(IReadOnlyList<StandardVerdict> verdicts)
    {
        var (first, others) = StandardsReport.Split(verdicts);
        return new TemplateData
        {
            ["first"] = new TemplateData { ["rows"] = first.Select(Row) },
            ["others"] =
                others.Length == 0
                    ? null
                    : new TemplateData { ["rows"] = others.Select(Row), ["count"] = others.Length },
        };
    }

    /// <summary>The CSS class of a verdict.</summary>
    public static string CssClass(Finding finding) =>
        finding switch
        {
            Finding.Meets => "meets",
            Finding.Fails => "fails",
            Finding.Undecided => "unsure",
        };

    private static TemplateData Row(StandardVerdict verdict)
    {
        var (value, interval) = StandardsReport.Figures(verdict);
        return new TemplateData
        {
            ["place"] = verdict.PlaceName,
            ["standard"] = verdict.Description,
            ["found"] = value,
            ["range"] = interval,
            ["word"] = StandardsReport.Word(verdict.Finding),
            ["cssClass"] = CssClass(verdict.Finding),
            ["reason"] = verdict.Reason,
        };
    }
}
