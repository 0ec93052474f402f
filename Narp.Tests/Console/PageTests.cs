using System.Text.Json;
using Narp.Tests.Support;
using PuppeteerSharp;

namespace Narp.Tests.Console;

/// <summary>The pages in a real browser.</summary>
internal sealed class PageTests : ScratchTest
{
    private const string Hostile = "</script><img src=x onerror=\"console.error(1)\"><!--&amp;";

    private const int PhoneWidth = 380;

    // An exact figure is shown to four significant digits, and twelve decimals at most.
    private const double RelativeRounding = 0.0005;
    private const double LastDecimal = 1e-12;

    // Rounding moves a sampled figure by at most a sixth of its standard error: under this share of its interval.
    private const double IntervalRounding = 0.09;

    private static readonly string[] QuietFlags =
    [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-first-run",
    ];

    private IBrowser? browser;

    [OneTimeSetUp]
    public async Task StartBrowser()
    {
        string? chromium = Environment.GetEnvironmentVariable("NARP_CHROMIUM")
            ?? Repository.FindProgram("chromium", "chromium-browser", "google-chrome");
        if (chromium is null)
        {
            Assert.Ignore("Skipped: Chromium is not on the PATH. Install it, or name it in NARP_CHROMIUM.");
        }

        // Chromium does not start as root with its sandbox on.
        string[] flags = Environment.IsPrivilegedProcess ? [.. QuietFlags, "--no-sandbox"] : QuietFlags;
        browser = await Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = chromium, Args = flags });
    }

    [OneTimeTearDown]
    public void StopBrowser() => browser?.Dispose();

    [TestCase("everything", "--years 30", 7)]
    [TestCase("twelve_areas", "--years 1", 7)]
    [TestCase("rts79", "--years 50", 6)]
    [TestCase("five_area", "--method convolution", 3)]
    public Task TheReportShowsTheResults(string name, string options, int charts) =>
        Inspect(RunInto("out", Repository.Study(name), options.Split(' ')), "report", charts);

    [Test]
    public Task AStudyWithoutLossesSaysSo()
    {
        var study = new Study(Timeline.Hourly(8760), [new Area("A", 1)], [new Unit("U", "A", 2)]);
        string results = RunInto("out", Write(study), "--years", "100");
        return Inspect(results, "report", charts: 1, "The pool meets the standard", "No losses");
    }

    [Test]
    public Task NamesStayText()
    {
        var study = new Study(Timeline.Hourly(3), [new Area(Hostile, 5), new Area("B", 1)], [new Unit("U", "B", 4)])
        {
            Title = [Hostile],
            Ties = [new Tie(1, "B", Hostile, [new(-1, 1, 1, 1)]) { Name = Hostile }],
            Stores = [new Store("S", "B", 1, 2)],
            EmergencySteps = [new(Hostile, "B", 0.5), new("Load shed", Hostile, 0.25)],
            FlowLimits = [new(Hostile, "B", Hostile, 0.5)],
        };
        return Inspect(RunInto("out", Write(study), "--years", "5"), "report", charts: 8, Hostile, "not a year");
    }

    [TestCase("credit", "--unit A03201", "ELCC")]
    [TestCase("target", "--lole 0.5", "Reserve margin")]
    public Task SearchesShowTheirCurve(string command, string options, string text)
    {
        Cli.Succeed([
            command,
            Repository.Study("rts79"),
            "--years",
            "300",
            "--out",
            Scratch("out"),
            .. options.Split(' '),
        ]);
        return Inspect(Scratch("out"), command, charts: 1, text);
    }

    [Test]
    public Task StandardsAndWeatherYearsAreOnTheRunsPage()
    {
        Cli.Succeed("init", Scratch("study"), "--example", "operator");
        string study = Put("standards.csv", "PLACE,INDEX,LIMIT,EXCEEDANCE", "each,hlole,3,", "pool,eventHours,12,1%");
        return Inspect(
            RunInto("out", study, "--years", "20"),
            "report",
            charts: 9,
            "Of 4 standards",
            "An event of over 12 hours",
            "in weather year"
        );
    }

    [Test]
    public Task RatingsAreBarsAndTheirNamesStayText()
    {
        var study = new Study(
            Timeline.Hourly(30),
            [new Area(Hostile, 5)],
            [new Unit("U", Hostile, 6) { Category = Hostile, ForcedOutageRate = 0.1 }]
        );
        Cli.Succeed("accredit", Write(study), "--by", "area", "--years", "50", "--out", Scratch("out"));
        return Inspect(Scratch("out"), "accredit", charts: 2, Hostile, "90.0%");
    }

    [Test]
    public async Task ScenariosStandSideBySideAndLeadToTheirReports()
    {
        string name = OperatingSystem.IsWindows()
            ? "#1 &amp; 50%"
            : "javascript:<img src=x onerror=\"console.error(1)\"> #1?";
        Copy("rts79");
        Cli.Succeed(
            "sweep",
            Put($"scenarios/{name}/areas.csv", "NAME,PEAK", "A1,3000"),
            "--years",
            "20",
            "--out",
            Scratch("out")
        );
        await Inspect(Scratch("out"), "sweep", charts: 1, name, "areas: changes A1 (PEAK 2850 to 3000)");

        await using var page = await browser!.NewPageAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = PhoneWidth, Height = 700 });
        await page.GoToAsync(new Uri(Scratch("out", "sweep.html")).AbsoluteUri);
        await Task.WhenAll(page.WaitForNavigationAsync(), page.ClickAsync(".cases tr:nth-child(2) a"));
        await AssertShows(page, charts: 6, [$"Scenario: {name}"]);
    }

    private async Task Inspect(string folder, string name, int charts, params string[] texts)
    {
        await using var page = await browser!.NewPageAsync();
        string address = new Uri(Path.Combine(folder, name + ".html")).AbsoluteUri;
        var faults = WatchForFaults(page, address);
        await page.SetViewportAsync(new ViewPortOptions { Width = PhoneWidth, Height = 700 });
        await page.GoToAsync(address);

        await AssertShows(page, charts, texts);
        await AssertFiguresEqual(page, Cli.Json(folder, name == "report" ? "results.json" : name + ".json"));
        await AssertChartsRoundAsTheTextDoes(page);
        await WaitForATip(page);
        await page.PdfDataAsync();
        Assert.That(faults, Is.Empty);
    }

    /// <summary>The list grows by each message, each error, and each request for anything outside the page.</summary>
    private static List<string> WatchForFaults(IPage page, string address)
    {
        List<string> faults = [];
        page.Console += (_, message) => faults.Add(message.Message.Text);
        page.PageError += (_, error) => faults.Add(error.Message);
        page.Request += (_, sent) =>
        {
            string url = sent.Request.Url;
            if (url != address && !url.StartsWith("data:", StringComparison.Ordinal))
            {
                faults.Add(url);
            }
        };
        return faults;
    }

    private static async Task AssertShows(IPage page, int charts, string[] texts)
    {
        int drawn = await page.EvaluateExpressionAsync<int>(
            "document.querySelectorAll('[data-chart]:has(svg)').length"
        );
        int width = await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth");
        string shown = await page.EvaluateExpressionAsync<string>("document.querySelector('main').textContent");
        Assert.That(drawn, Is.EqualTo(charts));
        Assert.That(width, Is.AtMost(PhoneWidth));
        Assert.That(texts.Where(text => !shown.Contains(text, StringComparison.Ordinal)), Is.Empty);
        Assert.That(shown, Does.Not.Contain("NaN").And.Not.Contain("undefined"));
    }

    private static async Task AssertFiguresEqual(IPage page, JsonElement results)
    {
        string[][] figures = await page.EvaluateExpressionAsync<string[][]>(
            "[...document.querySelectorAll('[data-key]')].map(node => [node.dataset.key, node.textContent])"
        );
        Assert.That(figures, Has.Length.AtLeast(5));
        foreach (string[] figure in figures)
        {
            string key = figure[0];
            string digits = figure[1].TrimEnd('%');
            double scale = digits == figure[1] ? 1 : 100;
            double shown = double.Parse(digits, CultureInfo.InvariantCulture) / scale;
            double exact = results.Number(key);
            double allowed = Math.Max(RelativeRounding * Math.Abs(exact), IntervalRounding * WidthOf(key, results));

            // A share is shown to a tenth of a percent at most.
            double least = scale == 1 ? LastDecimal : RelativeRounding;
            Assert.That(shown, Is.EqualTo(exact).Within(least + allowed), key);
            if (digits.Split('.') is [_, string decimals])
            {
                double halfUnit = 0.5 * Math.Pow(10, -decimals.Length) / scale;
                Assert.That(shown, Is.EqualTo(exact).Within(LastDecimal + halfUnit), key);
            }
        }
    }

    private static async Task AssertChartsRoundAsTheTextDoes(IPage page)
    {
        const string Figures =
            "[data-key=mw], [data-key^=classes][data-key$=rating], [data-key$='difference.lold.mean']";
        Task<string[]> Texts(string selector) =>
            page.EvaluateFunctionAsync<string[]>(
                "selector => [...document.querySelectorAll(selector)].map(node => node.textContent.replace(' MW', ''))",
                selector
            );

        Assert.That(await Texts(Figures), Is.SubsetOf(await Texts("[data-chart] [aria-label=text] text")));
    }

    /// <summary>The width of the interval that the results give beside a figure; 0 if they give none.</summary>
    private static double WidthOf(string key, JsonElement results)
    {
        int point = key.LastIndexOf('.');
        var parent = point < 0 ? results : results.At(key[..point]);
        double width = parent.TryGetProperty("lower", out var lower) ? parent.Number("upper") - lower.GetDouble() : 0;
        return key == "percent" ? 100 * width / results.Number("nameplateMw") : width;
    }

    private static async Task WaitForATip(IPage page)
    {
        await page.HoverAsync(
            ":is([data-chart=weeks], [data-chart=ratings], [data-chart=differences]) [aria-label=bar] rect, [data-chart=search] [aria-label=rect] rect"
        );
        await page.WaitForFunctionAsync(
            "() => [...document.querySelectorAll('[aria-label=tip]')].some(tip => /MW|interval/.test(tip.textContent))"
        );
    }
}
