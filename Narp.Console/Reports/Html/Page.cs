using Narp.Console.Display;

namespace Narp.Console.Reports.Html;

/// <summary>
/// A page that opens offline: its styles, chart library and data are all inside it. A new page needs a file in
/// Templates that fills frame.html, as search.html does, and the data that the file names.
/// </summary>
/// <param name="ResultsJson">With <paramref name="ChartsJson"/>, what charts.js draws.</param>
internal sealed record Page(string TemplateName, RunFacts Facts, byte[] ResultsJson, byte[] ChartsJson)
{
    public const string PoolKey = "pool";

    /// <summary>For figure.html: a figure that the page's results hold too, under the same key.</summary>
    public static TemplateData Figure(string key, double value) =>
        new()
        {
            ["key"] = key,
            ["exact"] = Invariant($"{value}"),
            ["rounded"] = Terminal.Figure(value),
        };

    /// <summary>For interval.html.</summary>
    public static TemplateData Interval(string key, double lower, double upper) =>
        new() { ["lower"] = Figure($"{key}.lower", lower), ["upper"] = Figure($"{key}.upper", upper) };

    /// <summary>For estimates.html.</summary>
    public static TemplateData Estimate(string key, Estimate estimate) =>
        new()
        {
            ["mean"] = Figure($"{key}.mean", estimate.Mean),
            ["interval"] = estimate.Upper == estimate.Mean ? null : Interval(key, estimate.Lower, estimate.Upper),
        };

    public static TemplateData Index(string placeKey, IndexValue index)
    {
        string key = $"{placeKey}.{index.Index.Key}";
        return new TemplateData
        {
            ["label"] = index.Label,
            ["unit"] = index.Index.Unit,
            ["mean"] = Figure(index.Index.IsEstimate ? $"{key}.mean" : key, index.Value.Mean),
            ["interval"] = index.Value.Upper == index.Value.Mean ? null : Interval(key, index.Value.Lower, index.Upper),
        };
    }

    /// <param name="own">The data beyond that of the frame, which every template may use.</param>
    public void Write(Stream stream, TemplateData own)
    {
        var data = FrameData();
        foreach (var (name, value) in own)
        {
            data.Add(name, value);
        }

        new TemplateWriter(stream, OpenEmbedded).Write(TemplateName, data);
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
