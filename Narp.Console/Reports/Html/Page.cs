using Narp.Console.Display;

namespace Narp.Console.Reports.Html;

/// <summary>
/// A page that opens offline: its styles, chart library and data are all inside it. A new page needs a file in
/// Templates that fills frame.html, as search.html does, and the data that the file names.
/// </summary>
/// <param name="ResultsJson">With <paramref name="ChartsJson"/>, the data that charts.js draws.</param>
internal sealed record Page(string TemplateName, RunFacts Facts, byte[] ResultsJson, byte[] ChartsJson)
{
    public const string PoolKey = "pool";

    /// <summary>For figure.html: a figure, and the key under which the page's JSON results have it.</summary>
    public static TemplateData Figure(string key, double value, Func<double, string> show) =>
        new()
        {
            ["key"] = key,
            ["exact"] = Invariant($"{value}"),
            ["rounded"] = show(value),
        };

    /// <summary>For interval.html. Null for an exact figure.</summary>
    public static TemplateData? Interval(string key, double lower, double upper, Func<double, string> show) =>
        lower == upper
            ? null
            : new()
            {
                ["lower"] = Figure($"{key}.lower", lower, show),
                ["upper"] = Figure($"{key}.upper", upper, show),
            };

    /// <summary>For estimates.html.</summary>
    public static TemplateData Estimate(string key, Estimate estimate) => Estimate(key, estimate, estimate.Upper, []);

    /// <param name="standards">Rounding keeps the figures on their own side of these standards' limits.</param>
    public static TemplateData Index(string placeKey, IndexValue index, IEnumerable<StandardVerdict> standards)
    {
        string key = $"{placeKey}.{index.Index.Key}";
        var data = index.Index.IsEstimate
            ? Estimate(key, index.Value, index.Upper, StandardsReport.Limits(standards, index.Index))
            : new TemplateData { ["mean"] = Figure(key, index.Value.Mean, Rounding.Figure), ["interval"] = null };
        data["label"] = index.Label;
        data["unit"] = index.Index.Unit;
        return data;
    }

    /// <param name="own">The page's own data. It is added to the frame's data, which every template may use.</param>
    public void Write(Stream stream, TemplateData own)
    {
        var data = FrameData();
        foreach (var (name, value) in own)
        {
            data.Add(name, value);
        }

        new TemplateWriter(stream, OpenEmbedded).Write(TemplateName, data);
    }

    private static TemplateData Estimate(string key, Estimate estimate, double upper, IEnumerable<double> limits)
    {
        var rounding = Rounding.OfInterval(estimate.Mean, estimate.Lower, upper, limits);
        return new TemplateData
        {
            ["mean"] = Figure($"{key}.mean", estimate.Mean, rounding.Show),
            ["interval"] = Interval(key, estimate.Lower, upper, rounding.Show),
        };
    }

    private static Stream OpenEmbedded(string fileName)
    {
        var file = typeof(Page).Assembly.GetManifestResourceStream(fileName);
        if (file is null)
        {
            throw new KeyNotFoundException($"The program has no template or asset {fileName}.");
        }

        return file;
    }

    private TemplateData FrameData()
    {
        var study = Facts.Study;
        var title = study.Study.Title;
        var warnings = Facts.Warnings;
        var cautions = RepeatedWarnings.Merge(warnings.Where(warning => warning.IsSerious), "the warnings below");
        return new TemplateData
        {
            ["studyName"] = Facts.Name,
            ["studyTitle"] = title.FirstOrDefault() ?? Facts.Name,
            ["subtitles"] = Facts.Scenario is { } name ? title.Skip(1).Prepend($"Scenario: {name}") : title.Skip(1),
            ["isExact"] = study.Method == Method.Convolution,
            ["isOneYear"] = study.Horizon.IsOneYear,
            ["horizonHours"] = Invariant($"{study.Horizon.Hours:#,0.##}"),
            ["assumptions"] = Assumptions(study),
            ["hasWarnings"] = warnings.Length > 0,
            ["warningCount"] = warnings.Length,
            ["warnings"] = RepeatedWarnings.Merge(warnings).Select(warning => warning.ToString()),
            ["cautions"] = cautions.Select(warning => warning.ToString()),
            ["command"] = Facts.Command,
            ["resultsJson"] = ResultsJson,
            ["chartsJson"] = ChartsJson,
        };
    }

    private static TemplateData Assumptions(CheckedStudy study)
    {
        var timeline = study.Study.Timeline;
        var settings = study.Settings;
        return new TemplateData
        {
            ["counts"] = RunFacts.Counts(study),
            ["stepMinutes"] = Invariant($"{timeline.Step.TotalMinutes:0.##}"),
            ["peaksOnly"] = settings.DailyPeaksOnly,
            ["weatherYears"] = timeline.WeatherYears.Length,
            ["forecastLevels"] = study.ForecastWeights.Count,
            ["rules"] = study.Rules.ToString(),
            ["method"] = Wording.Word(study.Method),
            ["network"] = Wording.Word(settings.Network),
            ["isDc"] = settings.Network == NetworkModel.Dc,
            ["solver"] = Wording.Word(settings.Solver),
            ["sharesLoss"] = settings.SharesLoss,
            ["seed"] = settings.Seed,
            ["version"] = RunLog.Version,
        };
    }
}
